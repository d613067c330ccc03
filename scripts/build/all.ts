import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DIST, ROOT } from '../paths.ts';
import { bundle, entriesEnding, pluginLists } from './bundle.ts';
import { writeCatalogues } from './catalogues.ts';
import { buildPlugins } from './plugins.ts';

async function buildStudio(): Promise<string[]> {
  const source = join(ROOT, 'host-test');
  if (!existsSync(join(source, 'index.html'))) return [];
  const page = await readFile(join(source, 'index.html'), 'utf8');
  await writeFile(join(DIST, 'index.html'), page.replace('./main.tsx', './studio/main.js'));
  return bundle({
    entryPoints: { main: join(source, 'main.tsx'), ...entriesEnding([source], ['.worker.ts', '.worklet.ts']) },
    outdir: join(DIST, 'studio'),
    external: ['node:*'],
  });
}

async function buildCommandLine(): Promise<string[]> {
  const source = join(ROOT, 'cli');
  if (!existsSync(join(source, 'main.ts'))) return [];
  return bundle({
    entryPoints: { main: join(source, 'main.ts'), ...entriesEnding([source], ['.worker.ts']) },
    outdir: join(DIST, 'cli'),
    platform: 'node',
    splitting: true,
    minify: false,
    // Bundled CommonJS packages still ask for Node's own modules with `require`.
    banner: {
      js: `#!/usr/bin/env node
import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url);`,
    },
    plugins: [pluginLists()],
  });
}

/** Writes `dist/` anew. */
export async function buildAll(): Promise<void> {
  await rm(DIST, { recursive: true, force: true });
  await buildPlugins(DIST);
  await Promise.all([buildStudio(), buildCommandLine(), writeCatalogues(DIST)]);
}
