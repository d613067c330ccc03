import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buildPlugins } from '../../scripts/build/plugins.ts';
import { ROOT } from '../../scripts/paths.ts';

/** Builds the plugins of a folder that is no part of the product, and gives the folder of that build. */
export async function buildProbe(folder = 'test/plugins') {
  const out = join(ROOT, '.cache/probe', folder);
  await rm(out, { recursive: true, force: true });
  await buildPlugins(out, join(ROOT, folder));
  return out;
}
