import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buildPlugins } from '../../scripts/build/plugins.ts';
import { ROOT } from '../../scripts/paths.ts';

/** Builds the plugins of `test/plugins/`, and gives the folder of that build. */
export async function buildProbe() {
  const out = join(ROOT, '.cache/probe');
  await rm(out, { recursive: true, force: true });
  await buildPlugins(out, join(ROOT, 'test/plugins'));
  return out;
}
