import { AMBIX, FUMA, N3D } from '../ambisonics/formats.ts';
import { type ByteSource, hexAt, readWhole, tagAt, viewOf } from './bytes.ts';
import { type Container, type Declaration, UNFINISHED } from './container.ts';
import { FileError } from './fileError.ts';
import { checkShape, MAX_CHUNKS, MAX_FILE_CHANNELS, MAX_METADATA } from './limits.ts';
import { checkPresent, type PcmFormat, pcmSamples } from './pcm.ts';

const FLAG_FLOAT = 1;
const FLAG_LITTLE_ENDIAN = 2;
/** The audio chunk begins with a count of edits. */
const EDIT_COUNT_BYTES = 4;

/** The upper halves of Core Audio's layout tags: B-format, and ACN with SN3D and N3D. */
const FORMAT_BY_LAYOUT: Record<number, number | undefined> = { 107: FUMA, 190: AMBIX, 191: N3D };
/** Layouts that name no loudspeakers by their tag: a list of descriptions, discrete channels, and unknown. */
const OPEN_LAYOUTS = [0, 147, 0xffff];

const AMBIX_UUID = '1ad318c300e55576be2d0dca2460bc89';
const EARLY_AMBIX_UUID = 'IEM.AT/AMBIX/XML';

function parseDescription(bytes: Uint8Array): { pcm: PcmFormat; sampleRate: number } {
  if (tagAt(bytes, 0) !== 'desc') throw new FileError('The file is damaged: its "desc" chunk is missing.');
  const view = viewOf(bytes.subarray(12));
  const codec = tagAt(bytes, 20);
  if (codec !== 'lpcm') {
    throw new FileError(`The CAF holds ${JSON.stringify(codec)}, and only integer and float samples are supported.`);
  }
  const sampleRate = view.getFloat64(0);
  const flags = view.getUint32(12);
  const channels = view.getUint32(24);
  checkShape(channels, sampleRate);
  const bytesPerSample = view.getUint32(16) / channels;
  if (!Number.isInteger(bytesPerSample) || view.getUint32(20) !== 1) {
    throw new FileError(`The file is damaged: its frames do not hold ${channels} whole samples.`);
  }
  const type = flags & FLAG_FLOAT ? 'float' : 'signed';
  return { pcm: { channels, type, bytesPerSample, littleEndian: (flags & FLAG_LITTLE_ENDIAN) !== 0 }, sampleRate };
}

function parseLayout(bytes: Uint8Array): Declaration | undefined {
  if (bytes.length < 4) return undefined;
  const layout = viewOf(bytes).getUint16(0);
  const format = FORMAT_BY_LAYOUT[layout];
  if (format !== undefined) return { kind: 'scene', format };
  return OPEN_LAYOUTS.includes(layout) ? undefined : { kind: 'loudspeakers' };
}

/** Extended AmbiX: after the UUID come the rows, the columns and the matrix, in the byte order of the samples. */
function parseAdaptor(bytes: Uint8Array, { channels, littleEndian }: PcmFormat): Declaration {
  const view = viewOf(bytes.subarray(16));
  const [rowCount, columns] = view.byteLength < 8 ? [0, 0] : [0, 4].map((at) => view.getUint32(at, littleEndian));
  const isScene = rowCount >= 1 && rowCount <= MAX_FILE_CHANNELS && Number.isInteger(Math.sqrt(rowCount));
  if (!isScene || columns < 1 || columns > channels || view.byteLength < 8 + 4 * rowCount * columns) {
    throw new FileError(
      `The AmbiX matrix is damaged: ${rowCount} by ${columns} makes no scene of ${channels} channels.`,
    );
  }
  const rows = Array.from({ length: rowCount }, (_, row) =>
    Float32Array.from({ length: columns }, (_, column) =>
      view.getFloat32(8 + 4 * (row * columns + column), littleEndian),
    ),
  );
  if (!rows.every((row) => row.every(Number.isFinite))) {
    throw new FileError('The AmbiX matrix is damaged: it holds values that are no numbers.');
  }
  return { kind: 'matrix', rows };
}

/** Core Audio Format, the container of basic and extended AmbiX. */
export async function openCaf(source: ByteSource): Promise<Container> {
  const { pcm, sampleRate } = parseDescription(await readWhole(source, 8, 44, 'its header'));
  let audio: { offset: number; size: number; unfinished: boolean } | undefined;
  let layout: Declaration | undefined;
  let adaptor: Declaration | undefined;
  for (let count = 0, at = 8; count < MAX_CHUNKS && at < source.size; count++) {
    // The matrix may follow the audio, so a file that ends inside any chunk may have lost its meaning.
    const head = await readWhole(source, at, 12, 'the header of a chunk');
    const id = tagAt(head, 0);
    const offset = at + 12;
    const stated = Number(viewOf(head).getBigInt64(4));
    const unfinished = id === 'data' && stated === -1;
    const size = unfinished ? source.size - offset : stated;
    if (size < 0) throw new FileError('The file is damaged: a chunk has a size below 0.');
    if (id === 'data') {
      checkPresent(size, source.size - offset);
      audio = { offset: offset + EDIT_COUNT_BYTES, size: size - EDIT_COUNT_BYTES, unfinished };
    } else if (id === 'chan' || id === 'uuid') {
      const bytes = await readWhole(source, offset, Math.min(size, MAX_METADATA), `its "${id}" chunk`);
      if (id === 'chan') layout = parseLayout(bytes);
      else if (hexAt(bytes, 0, 16) === AMBIX_UUID || tagAt(bytes, 0, 16) === EARLY_AMBIX_UUID)
        adaptor = parseAdaptor(bytes, pcm);
    }
    at = offset + size;
  }
  if (!audio) throw new FileError('The file is cut short or damaged: its audio (the "data" chunk) is missing.');
  const samples = pcmSamples(source, audio.offset, pcm);
  return {
    container: adaptor ? 'CAF (extended AmbiX)' : 'CAF',
    sampleRate,
    channels: pcm.channels,
    frames: Math.floor(audio.size / (pcm.channels * pcm.bytesPerSample)),
    declaration: adaptor ?? layout,
    warnings: audio.unfinished ? [UNFINISHED] : [],
    ...samples,
  };
}
