import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { unpackDesign } from '../../shared/hrtf/designAsset.ts';
import { filtersAt } from '../../shared/hrtf/headDesign.ts';
import type { HeadFilters } from '../../shared/hrtf/headFilters.ts';
import { KEMAR_TABLE, kemarAsset } from '../../shared/hrtf/kemar/kemar.ts';

const SOURCES = new URL('../../shared/hrtf/', import.meta.url);
const CACHE = new URL('../../.cache/', import.meta.url);

/** The built-in head's asset as the build writes it. It is designed again only when the design's code has changed. */
export function cachedKemarAsset(): ArrayBuffer {
  const hash = createHash('sha256').update(readFileSync(KEMAR_TABLE));
  for (const name of readdirSync(SOURCES)) {
    if (/(?<!\.test)\.ts$/.test(name)) hash.update(readFileSync(new URL(name, SOURCES)));
  }
  const path = fileURLToPath(new URL(`kemar-${hash.digest('hex').slice(0, 16)}.bin`, CACHE));
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    // Test files run side by side, so the file must appear whole.
    const draft = `${path}.${crypto.randomUUID()}`;
    writeFileSync(draft, kemarAsset());
    renameSync(draft, path);
  }
  return new Uint8Array(readFileSync(path)).buffer;
}

const filtersByRate = new Map<number, HeadFilters>();

/** The built-in head, exactly as a plugin gets it. */
export function kemarFilters(sampleRate: number): HeadFilters {
  const filters = filtersByRate.get(sampleRate) ?? filtersAt(unpackDesign(cachedKemarAsset()), sampleRate);
  filtersByRate.set(sampleRate, filters);
  return filters;
}
