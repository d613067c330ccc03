import { writeFile } from 'node:fs/promises';
import { REFERENCE_PATH, referencePage } from './referencePage.ts';

await writeFile(REFERENCE_PATH, await referencePage());
