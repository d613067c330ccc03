// What the HDF5 library would name badly or not survive. The layouts are those of the HDF5 file format specification.
import { FileError } from '../../files/fileError.ts';

export const DAMAGED = 'The file is damaged: its HDF5 structure cannot be read.';

const FILE_SIGNATURE = '\x89HDF\r\n\x1a\n';
const HEAP_SIGNATURE = 'GCOL\x01';

/** Of a heap and of each object in it. Both end with their size, in 8 bytes. */
const HEAP_HEADER_BYTES = 16;

function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}

function littleEndian(bytes: Uint8Array, at: number, length: number): number {
  return bytes.subarray(at, at + length).reduceRight((sum, byte) => 256 * sum + byte, 0);
}

/** The superblock lies at 0, 512, 1024, 2048, … */
function findSuperblock(bytes: Uint8Array): number {
  if (bytes.length === 0) throw new FileError('The file is empty.');
  for (let at = 0; at < bytes.length; at = Math.max(512, 2 * at)) if (hasText(bytes, at, FILE_SIGNATURE)) return at;
  throw new FileError(
    `The file is no SOFA file: it is ${hasText(bytes, 0, 'CDF') ? 'netCDF-3, ' : ''}not netCDF-4 (HDF5).`,
  );
}

/** Global heaps hold text, and have no checksum. The library walks one for ever if it meets a free space of size 0. */
function checkHeap(bytes: Uint8Array, start: number): void {
  const end = start + littleEndian(bytes, start + 8, 8);
  // Samples may spell the signature by chance, but hardly a size that fits the file too.
  if (end > bytes.length) return;
  for (let at = start + HEAP_HEADER_BYTES; at + HEAP_HEADER_BYTES <= end; ) {
    const isFreeSpace = littleEndian(bytes, at, 2) === 0;
    const size = littleEndian(bytes, at + 8, 8);
    const step = isFreeSpace ? size : HEAP_HEADER_BYTES + 8 * Math.ceil(size / 8);
    at += step;
    if (step === 0 || at > end) throw new FileError(DAMAGED);
  }
}

/** Throws at once unless the bytes are a whole HDF5 file. Gives the number of bytes in which it writes sizes. */
export function checkSuperblock(bytes: Uint8Array): number {
  const start = findSuperblock(bytes);
  const version = bytes[start + 8];
  const [addressBytes, lengthBytes] = bytes.subarray(start + (version < 2 ? 13 : 9));
  const endAddress = start + (version < 2 ? 24 + 4 * version : 12) + 2 * addressBytes;
  if (!(endAddress + addressBytes <= bytes.length)) throw new FileError('The file is cut short.');
  const length = littleEndian(bytes, endAddress, addressBytes);
  if (length > bytes.length) throw new FileError(`The file is cut short: it has ${bytes.length} of ${length} bytes.`);
  return lengthBytes;
}

/** Also looks through the whole file for heaps, which takes a moment. */
export function checkHdf5(bytes: Uint8Array): void {
  if (checkSuperblock(bytes) !== 8) return;
  const first = HEAP_SIGNATURE.charCodeAt(0);
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) {
    if (hasText(bytes, at, HEAP_SIGNATURE)) checkHeap(bytes, at);
  }
}
