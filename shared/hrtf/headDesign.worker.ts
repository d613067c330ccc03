import { designHead } from './designHead.ts';
import type { HeadDesign } from './headDesign.ts';
import { decodeHead } from './headFile.ts';

/** From measurements in the stored form to their design. */
export default function designStoredHead(measurements: Uint8Array): HeadDesign {
  return designHead(decodeHead(measurements));
}
