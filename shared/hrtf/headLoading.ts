import type { CompanionHost } from '../engine/companion.ts';
import { runInWorker } from '../engine/worker.ts';
import { KEMAR_ASSET, unpackDesign } from './designAsset.ts';
import { filtersAt, type HeadDesign } from './headDesign.ts';
import type { HeadFilters } from './headFilters.ts';

export type HeadAssets = Pick<CompanionHost, 'sampleRate' | 'asset' | 'assetUrl'>;

/** A damaged file can send the HDF5 library round in circles. The largest sound file needs a fraction of this. */
const READING_MILLISECONDS = { least: 30_000, perMegabyte: 300 };

/** Filters take 6 MB, so only those of the last few heads and rates are shared among instances. */
const CACHED_FILTERS = 3;
const filtersByKey = new Map<string, Promise<HeadFilters>>();

function cachedFilters(id: string, sampleRate: number, design: () => Promise<HeadDesign>): Promise<HeadFilters> {
  const key = `${sampleRate}/${id}`;
  const filters = filtersByKey.get(key) ?? design().then((made) => filtersAt(made, sampleRate));
  filters.catch(() => filtersByKey.delete(key));
  filtersByKey.delete(key);
  filtersByKey.set(key, filters);
  for (const stale of [...filtersByKey.keys()].slice(0, -CACHED_FILTERS)) filtersByKey.delete(stale);
  return filters;
}

export function builtInFilters(assets: HeadAssets): Promise<HeadFilters> {
  return cachedFilters('', assets.sampleRate, async () => unpackDesign(await assets.asset(KEMAR_ASSET)));
}

export function measuredFilters(assets: HeadAssets, id: string, measurements: Uint8Array): Promise<HeadFilters> {
  return cachedFilters(id, assets.sampleRate, () =>
    runInWorker<Uint8Array, HeadDesign>(assets.assetUrl('headDesign.worker.js'), measurements),
  );
}

/** The measurements of a SOFA file, in the stored form. */
export async function sofaMeasurements(assets: HeadAssets, sofa: ArrayBuffer): Promise<Uint8Array> {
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
