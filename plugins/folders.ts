import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const PLUGINS_FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** The names of the plugins whose folder holds `file`, in alphabetical order. */
export function pluginsWith(file: string, folder = PLUGINS_FOLDER): string[] {
  return readdirSync(folder)
    .filter((name) => existsSync(join(folder, name, file)))
    .sort();
}

/** By plugin, the default export of its `file`. The build puts static imports in place of the lists that call this. */
export async function defaultExports<Export>(file: string): Promise<Readonly<Record<string, Export>>> {
  const entries = pluginsWith(file).map(async (name) => {
    const loaded: { default: Export } = await import(pathToFileURL(join(PLUGINS_FOLDER, name, file)).href);
    return [name, loaded.default];
  });
  return Object.fromEntries(await Promise.all(entries));
}
