import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { packDesign } from '../designAsset.ts';
import { designHead } from '../designHead.ts';
import { decodeHead } from '../headFile.ts';
import type { MeasuredHead } from '../measuredHead.ts';

/** MIT KEMAR with the normal pinna, measured by Bill Gardner and Keith Martin. `scripts/kemar.ts` writes it. */
export const KEMAR_TABLE = new URL('kemar.head.br', import.meta.url);

export function kemarMeasurements(): MeasuredHead {
  return decodeHead(brotliDecompressSync(readFileSync(KEMAR_TABLE)));
}

/** What the build writes to `dist/shared/` under the name `KEMAR_ASSET`. */
export function kemarAsset(): Uint8Array<ArrayBuffer> {
  return packDesign(designHead(kemarMeasurements()));
}
