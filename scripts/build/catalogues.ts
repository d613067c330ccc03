import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { WamDescriptor } from '@webaudiomodules/api';
import manifest from '../../package.json' with { type: 'json' };
import { pluginsWith } from '../../plugins/folders.ts';

/** wam-community has a fixed list of categories, and none of them is spatial. */
const CATEGORY = ['Effect', 'Utility'];

async function pngSize(path: string): Promise<{ width: number; height: number } | undefined> {
  if (!existsSync(path)) return undefined;
  const png = await readFile(path);
  return { width: png.readUInt32BE(16), height: png.readUInt32BE(20) };
}

async function communityEntry(plugins: string, folder: string): Promise<object> {
  const descriptor: WamDescriptor = JSON.parse(await readFile(join(plugins, folder, 'descriptor.json'), 'utf8'));
  const { identifier, name, vendor, website, description, keywords, version, thumbnail } = descriptor;
  return {
    identifier,
    name,
    vendor,
    website,
    description,
    keywords,
    category: CATEGORY,
    version,
    thumbnail: `${folder}/${thumbnail}`,
    thumbnailDimensions: await pngSize(join(plugins, folder, thumbnail)),
    path: `${folder}/index.js`,
  };
}

/** Lists the built plugins for wam-community (`plugins.json`) and for Pedalboard (`pedalboard.json`). */
export async function writeCatalogues(out: string): Promise<void> {
  const plugins = join(out, 'plugins');
  const folders = existsSync(plugins) ? pluginsWith('index.js', plugins) : [];
  const catalogues = {
    'plugins.json': await Promise.all(folders.map((folder) => communityEntry(plugins, folder))),
    'pedalboard.json': {
      name: 'COMPASS',
      // Pedalboard allows no hyphen here.
      id: 'compass_wam',
      version: manifest.version.split('.').slice(0, 2).map(Number),
      plugins: folders.map((folder) => `./plugins/${folder}/index.js`),
      includes: [],
    },
  };
  for (const [file, content] of Object.entries(catalogues)) {
    await writeFile(join(out, file), `${JSON.stringify(content, null, 2)}\n`);
  }
}
