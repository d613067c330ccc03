import type { CompanionAssets } from '../engine/companion.ts';
import { runInWorker } from '../engine/worker.ts';
import { KEMAR_ASSET, unpackDesign } from './designAsset.ts';
import type { HeadDesign } from './headDesign.ts';

/** A damaged file can send the HDF5 library round in circles. The largest sound file needs a fraction of this. */
const READING_MILLISECONDS = { least: 30_000, perMegabyte: 300 };

/** The designs of the last few heads are shared among instances. Their filters go to the engines alone. */
const CACHED_DESIGNS = 3;
const designsById = new Map<string, Promise<HeadDesign>>();

function cachedDesign(id: string, make: () => Promise<HeadDesign>): Promise<HeadDesign> {
  const design = designsById.get(id) ?? make();
  design.catch(() => designsById.delete(id));
  designsById.delete(id);
  designsById.set(id, design);
  for (const stale of [...designsById.keys()].slice(0, -CACHED_DESIGNS)) designsById.delete(stale);
  return design;
}

export function builtInDesign(assets: CompanionAssets): Promise<HeadDesign> {
  return cachedDesign('', async () => unpackDesign(await assets.asset(KEMAR_ASSET)));
}

/** Starts on the built-in head while a page's first plugin still waits for its worklet. */
export function prepareHead(assets: CompanionAssets): void {
  // The companion meets the same failure, and reports it.
  builtInDesign(assets).catch(() => undefined);
}

export function measuredDesign(assets: CompanionAssets, id: string, measurements: Uint8Array): Promise<HeadDesign> {
  return cachedDesign(id, () =>
    runInWorker<Uint8Array, HeadDesign>(assets.assetUrl('headDesign.worker.js'), measurements),
  );
}

/** The measurements of a SOFA file, in the stored form. */
export async function sofaMeasurements(assets: CompanionAssets, sofa: ArrayBuffer): Promise<Uint8Array> {
  const { least, perMegabyte } = READING_MILLISECONDS;
  const signal = AbortSignal.timeout(least + perMegabyte * Math.ceil(sofa.byteLength / 2 ** 20));
  try {
    return await runInWorker<ArrayBuffer, Uint8Array>(assets.assetUrl('sofa.worker.js'), sofa, { signal });
  } catch (error) {
    throw signal.aborted ? new Error('Reading the file takes too long; it may be damaged.') : error;
  }
}

export async function sofaId(sofa: ArrayBuffer): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', sofa));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
