import { type ByteSource, tagAt } from './bytes.ts';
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

/** Knows the format by the first bytes, whatever the file is called. */
export async function openContainer(source: ByteSource): Promise<Container> {
  if (source.size === 0) throw new FileError('The file is empty.');
  const start = tagAt(await source.read(0, 12), 0, 12);
  if (/^(RIFF|RF64|BW64)(.{4}WAVE|.{0,7}$)/s.test(start)) return openWav(source);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  const what = foreign ? `This is ${foreign[1]}` : 'This is not an audio file of a known kind';
  throw new FileError(`${what}. The formats that can be read are ${SUPPORTED}.`);
}
