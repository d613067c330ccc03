// Makes the table of the built-in head from its SOFA file. See shared/hrtf/kemar/README.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';
import { encodeHead } from '../shared/hrtf/headFile.ts';
import { KEMAR_TABLE } from '../shared/hrtf/kemar/kemar.ts';
import { readSofa } from '../shared/hrtf/sofa/readSofa.ts';

const [path] = process.argv.slice(2);
if (!path) throw new Error('Name the SOFA file: tsx scripts/kemar.ts MIT_KEMAR_normal_pinna.sofa');
writeFileSync(KEMAR_TABLE, brotliCompressSync(encodeHead(await readSofa(readFileSync(path)))));
