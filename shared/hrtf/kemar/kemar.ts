import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { decodeHead } from '../headFile.ts';
import type { MeasuredHead } from '../measuredHead.ts';

/** MIT KEMAR with the normal pinna, measured by Bill Gardner and Keith Martin. `scripts/kemar.ts` writes it. */
export const KEMAR_TABLE = new URL('kemar.head.br', import.meta.url);

export function kemarMeasurements(): MeasuredHead {
  return decodeHead(brotliDecompressSync(readFileSync(KEMAR_TABLE)));
}
