import { findChromium } from '../../scripts/browser/find.ts';
import { buildAll } from '../../scripts/build/all.ts';

/** Runs once before the tests that need `dist/` or a browser. */
export default async function setup() {
  findChromium();
  if (!process.env.SKIP_BUILD) await buildAll();
}
