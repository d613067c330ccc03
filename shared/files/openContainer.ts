import { type ByteSource, tagAt } from './bytes.ts';
import { openCaf } from './caf.ts';
import type { Container } from './container.ts';
import { FileError } from './fileError.ts';
import { openWav } from './wav.ts';

const SUPPORTED = 'WAV, RF64, BW64, AMB, CAF, FLAC and Ogg Opus';

/** Files that people bring by mistake, by their first bytes. */
const FOREIGN: readonly [RegExp, string][] = [
  [/^(ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, 'an MP3 file'],
  [/^.{4}ftyp/s, 'an MP4 or QuickTime file'],
  [/^FORM.{4}AIF/s, 'an AIFF file'],
  [/^riff/, 'a Wave64 file'],
  [/^RIFX/, 'a big-endian WAV file'],
  [/^wvpk/, 'a WavPack file'],
  [/^.E\xdf\xa3/s, 'a WebM or Matroska file'],
  [/^\x89HDF/, 'a SOFA or other HDF5 file'],
  [/^PK/, 'a ZIP archive'],
];

/** The length of an ID3v2 tag, which some programs put before FLAC. Its size has seven bits a byte. */
function id3Length(head: Uint8Array): number {
  return tagAt(head, 0, 3) === 'ID3' ? 10 + head.subarray(6, 10).reduce((size, byte) => 128 * size + byte, 0) : 0;
}

/** Knows the format by the first bytes, whatever the file is called. Decoders are loaded when a file needs them. */
export async function openContainer(source: ByteSource): Promise<Container> {
  if (source.size === 0) throw new FileError('The file is empty.');
  const head = await source.read(0, 12);
  const start = tagAt(head, 0, 12);
  if (/^(RIFF|RF64|BW64)(.{4}WAVE|.{0,7}$)/s.test(start)) return openWav(source);
  if (start.startsWith('caff')) return openCaf(source);
  if (start.startsWith('OggS')) return (await import('./opus.ts')).openOpus(source);
  const afterTag = id3Length(head);
  if (tagAt(await source.read(afterTag, 4), 0) === 'fLaC')
    return (await import('./flac.ts')).openFlac(source, afterTag);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  const what = foreign ? `This is ${foreign[1]}` : 'This is not an audio file of a known kind';
  throw new FileError(`${what}. The formats that can be read are ${SUPPORTED}.`);
}
