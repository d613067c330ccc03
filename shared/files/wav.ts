import { FUMA } from '../ambisonics/formats.ts';
import { type ByteSource, hexAt, readWhole, tagAt, viewOf } from './bytes.ts';
import { type Container, type Declaration, UNFINISHED } from './container.ts';
import { FileError } from './fileError.ts';
import { checkShape, MAX_CHUNKS, MAX_METADATA } from './limits.ts';
import { checkPresent, type PcmFormat, pcmSamples } from './pcm.ts';
import { recorderDeclaration } from './recorders.ts';
import { AMB_GUID_TAIL, PLAIN_GUID_TAIL, SIZE_ELSEWHERE, TAG_EXTENSIBLE, TAG_FLOAT, TAG_INTEGER } from './wavFormat.ts';

interface Chunk {
  offset: number;
  size: number;
}

interface Chunks {
  /** The first chunk of each id. */
  byId: Map<string, Chunk>;
  /** Whether the audio runs to the end of the file, whatever the header says. */
  unfinished: boolean;
}

/** What programs put for the size of the audio while they do not know it. */
const PLACEHOLDER_SIZES = [SIZE_ELSEWHERE, 0x7fffffff];
/** SoX's placeholder, which it rounds down to whole frames. */
const SOX_PLACEHOLDER = 0x7ffff000;
/** Fewer bytes than this after the audio are taken for padding or a tag. */
const MOST_PADDING = 4096;

const CODEC_NAMES: Record<number, string> = { 2: 'ADPCM', 6: 'A-law', 7: 'µ-law', 17: 'ADPCM', 80: 'MPEG', 85: 'MP3' };

/** The 64-bit sizes of RF64 and BW64, by chunk id (EBU Tech 3306, ITU-R BS.2088). */
async function readLongSizes(source: ByteSource): Promise<Map<string, number>> {
  const head = await readWhole(source, 12, 8, 'its header');
  const size = viewOf(head).getUint32(4, true);
  if (tagAt(head, 0) !== 'ds64' || size < 28) throw new FileError('The RF64 header lacks its "ds64" chunk of sizes.');
  const bytes = await readWhole(source, 20, Math.min(size, MAX_METADATA), 'its header');
  const view = viewOf(bytes);
  const sizes = new Map([['data', Number(view.getBigUint64(8, true))]]);
  const tableEnd = Math.min(28 + 12 * view.getUint32(24, true), bytes.length);
  for (let at = 28; at + 12 <= tableEnd; at += 12) sizes.set(tagAt(bytes, at), Number(view.getBigUint64(at + 4, true)));
  return sizes;
}

async function isChunkOrTag(source: ByteSource, offset: number): Promise<boolean> {
  const head = await source.read(offset, 8);
  if (head.length < 8) return false;
  const id = tagAt(head, 0);
  return /^(ID3|APET)/.test(id) || (/^[\w ]{4}$/.test(id) && viewOf(head).getUint32(4, true) <= source.size - offset);
}

/** Recorders write the sizes last, or now and then. One that dies leaves audio beyond them. */
async function isUnfinished(source: ByteSource, { offset, size }: Chunk): Promise<boolean> {
  const end = offset + size;
  if (end > source.size) {
    return PLACEHOLDER_SIZES.includes(size) || (size <= SOX_PLACEHOLDER && size > SOX_PLACEHOLDER - MOST_PADDING);
  }
  if (source.size - end <= (size === 0 ? 0 : MOST_PADDING)) return false;
  return !(await isChunkOrTag(source, end)) && !(await isChunkOrTag(source, end + (size % 2)));
}

async function findChunks(source: ByteSource, longSizes: Map<string, number> | undefined): Promise<Chunks> {
  const byId = new Map<string, Chunk>();
  let at = 12;
  for (let count = 0; count < MAX_CHUNKS && at + 8 <= source.size; count++) {
    const head = await readWhole(source, at, 8, 'its header');
    const id = tagAt(head, 0);
    const shortSize = viewOf(head).getUint32(4, true);
    const chunk = {
      offset: at + 8,
      size: (shortSize === SIZE_ELSEWHERE ? longSizes?.get(id) : undefined) ?? shortSize,
    };
    if (!byId.has(id)) {
      byId.set(id, chunk);
      if (id === 'data' && (await isUnfinished(source, chunk))) return { byId, unfinished: true };
    }
    at = chunk.offset + chunk.size + (chunk.size % 2);
  }
  if (byId.has('data')) return { byId, unfinished: false };
  throw new FileError('The file is cut short or damaged: its audio (the "data" chunk) is missing.');
}

function parseFormat(bytes: Uint8Array): { pcm: PcmFormat; sampleRate: number; declaration?: Declaration } {
  const view = viewOf(bytes);
  const extensible = bytes.length >= 2 && view.getUint16(0, true) === TAG_EXTENSIBLE;
  if (bytes.length < (extensible ? 40 : 16)) throw new FileError('The file is damaged: its "fmt" chunk is too short.');
  const guidTail = extensible ? hexAt(bytes, 28, 12) : PLAIN_GUID_TAIL;
  const tag = extensible ? view.getUint32(24, true) : view.getUint16(0, true);
  if ((tag !== TAG_INTEGER && tag !== TAG_FLOAT) || (guidTail !== PLAIN_GUID_TAIL && guidTail !== AMB_GUID_TAIL)) {
    const codec = CODEC_NAMES[tag] ?? `an unknown encoding (tag ${tag})`;
    throw new FileError(`The WAV holds ${codec}, and only integer and float samples are supported.`);
  }
  const channels = view.getUint16(2, true);
  const sampleRate = view.getUint32(4, true);
  checkShape(channels, sampleRate);
  const frameBytes = view.getUint16(12, true);
  const bits = view.getUint16(14, true);
  const bytesPerSample = frameBytes / channels;
  if (!Number.isInteger(bytesPerSample) || bits === 0 || bits > 8 * bytesPerSample) {
    throw new FileError(`The file is damaged: ${channels} channels of ${bits} bits do not make ${frameBytes} bytes.`);
  }
  const integerType = bytesPerSample === 1 ? 'unsigned' : 'signed';
  const pcm: PcmFormat = {
    channels,
    type: tag === TAG_FLOAT ? 'float' : integerType,
    bytesPerSample,
    littleEndian: true,
  };
  if (guidTail === AMB_GUID_TAIL) return { pcm, sampleRate, declaration: { kind: 'scene', format: FUMA } };
  const hasChannelMask = extensible && view.getUint32(20, true) !== 0;
  return { pcm, sampleRate, declaration: hasChannelMask ? { kind: 'loudspeakers' } : undefined };
}

/** WAV, RF64, BW64 and `.amb`. */
export async function openWav(source: ByteSource): Promise<Container> {
  const riffTag = tagAt(await readWhole(source, 0, 12, 'its header'), 0);
  const { byId, unfinished } = await findChunks(source, riffTag === 'RIFF' ? undefined : await readLongSizes(source));
  const contents = async (id: string): Promise<Uint8Array> => {
    const chunk = byId.get(id);
    return chunk ? source.read(chunk.offset, Math.min(chunk.size, MAX_METADATA)) : new Uint8Array();
  };

  const data = byId.get('data');
  if (!data || !byId.has('fmt ')) throw new FileError('The file is damaged: its "fmt" chunk is missing.');
  const { pcm, sampleRate, declaration } = parseFormat(await contents('fmt '));
  const present = source.size - data.offset;
  if (!unfinished) checkPresent(data.size, present);
  const isAmb = declaration?.kind === 'scene';
  const stated = isAmb ? declaration : recorderDeclaration(await contents('bext'), await contents('iXML'));
  // Editors that do not know the format drop its mark and keep the name.
  const onlyNamedAmb = !stated && /\.amb$/i.test(source.name);
  const warnings = unfinished ? [UNFINISHED] : [];
  if (onlyNamedAmb) warnings.push('The file is called .amb, which means FuMa, but its header does not say so.');
  return {
    container: [isAmb && 'AMB', riffTag !== 'RIFF' && riffTag].filter(Boolean).join(' in ') || 'WAV',
    sampleRate,
    channels: pcm.channels,
    frames: Math.floor((unfinished ? present : data.size) / (pcm.channels * pcm.bytesPerSample)),
    declaration: onlyNamedAmb ? { kind: 'scene', format: FUMA } : (stated ?? declaration),
    warnings,
    ...pcmSamples(source, data.offset, pcm),
  };
}
