import { encodeHead } from '../headFile.ts';
import { readSofa } from './readSofa.ts';

/** From a SOFA file to its measurements in the stored form. Only this script holds the large HDF5 library. */
export default async function measurementsOf(sofa: ArrayBuffer): Promise<Uint8Array> {
  return encodeHead(await readSofa(new Uint8Array(sofa)));
}
