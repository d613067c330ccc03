import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { type ByteSource, readWhole, viewOf } from './bytes.ts';
import { type Block, blockReader, buffered, seek } from './compressed.ts';
import { type Container, UNFINISHED } from './container.ts';
import { FileError } from './fileError.ts';
import { type FlacPacket, type FlacStream, packetAt, packetFrom } from './flacFrames.ts';
import { checkShape, MAX_CHUNKS, MAX_METADATA } from './limits.ts';

const STREAMINFO = 0;
const VORBIS_COMMENT = 4;
const STREAMINFO_BYTES = 34;

function parseStreamInfo(bytes: Uint8Array): FlacStream {
  const view = viewOf(bytes);
  const packed = view.getUint32(10);
  return {
    blockSize: view.getUint16(2),
    sampleRate: packed >>> 12,
    channels: ((packed >> 9) & 7) + 1,
    bits: ((packed >> 4) & 31) + 1,
    frames: (packed & 15) * 2 ** 32 + view.getUint32(14),
  };
}

/** The blocks before the audio (RFC 9639, section 8). */
async function readMetadata(
  source: ByteSource,
  start: number,
): Promise<{ stream: FlacStream; comments: string; audioOffset: number }> {
  const first = await readWhole(source, start + 4, 4 + STREAMINFO_BYTES, 'its header');
  if ((first[0] & 0x7f) !== STREAMINFO) throw new FileError('The file is damaged: its stream information is missing.');
  let comments = '';
  for (let count = 0, at = start + 4; count < MAX_CHUNKS; count++) {
    const head = await readWhole(source, at, 4, 'its header');
    const size = viewOf(head).getUint32(0) & 0xffffff;
    if ((head[0] & 0x7f) === VORBIS_COMMENT && !comments) {
      comments = new TextDecoder().decode(await source.read(at + 4, Math.min(size, MAX_METADATA)));
    }
    at += 4 + size;
    if (head[0] & 0x80) return { stream: parseStreamInfo(first.subarray(4)), comments, audioOffset: at };
  }
  throw new FileError(`The file is damaged: its header has more than ${MAX_CHUNKS} blocks.`);
}

/** The decoder divides by 2ⁿ − 1 where every other format divides by 2ⁿ. This gives the stored integers back. */
function rescale(samples: Float32Array, bits: number): void {
  const fullScale = 2 ** (bits - 1);
  for (let i = 0; i < samples.length; i++) samples[i] = Math.round(samples[i] * (fullScale - 1)) / fullScale;
}

/** `start` is where the "fLaC" mark lies. */
export async function openFlac(file: ByteSource, start: number): Promise<Container> {
  const source = buffered(file);
  const { stream, comments, audioOffset } = await readMetadata(source, start);
  checkShape(stream.channels, stream.sampleRate);

  /** From shortly before `frame`, up to the first packet that is not whole. */
  async function* packetsFrom(frame: number): AsyncGenerator<FlacPacket> {
    const beginning = { offset: audioOffset, frame: 0 };
    let { offset, frame: expected } = await seek(beginning, source.size, frame, (at) => packetFrom(source, at, stream));
    for (;;) {
      const packet = await packetAt(source, offset, stream);
      if (packet?.frame !== expected) return;
      yield packet;
      offset += packet.bytes.length;
      expected += packet.frames;
    }
  }

  async function* decodeFrom(frame: number): AsyncGenerator<Block> {
    const decoder = new FLACDecoder();
    await decoder.ready;
    for await (const packet of packetsFrom(frame)) {
      // Packets stand alone, and silence packs so tightly that the first may lie minutes before the frame.
      if (packet.frame + packet.frames <= frame) continue;
      const { channelData, samplesDecoded, errors } = await decoder.decodeFrames([packet.bytes]);
      if (errors.length > 0 || samplesDecoded !== packet.frames) return;
      for (const samples of channelData) rescale(samples, stream.bits);
      yield { start: packet.frame, channels: channelData };
    }
  }

  let last = { frame: 0, frames: 0 };
  for await (const packet of packetsFrom(stream.frames ? stream.frames - 1 : Number.POSITIVE_INFINITY)) last = packet;
  // The check of a packet that is cut may hold by chance, so only the decoder can tell that the last one is whole.
  const present = last.frame + ((await decodeFrom(last.frame).next()).done ? 0 : last.frames);
  if (present < Math.max(stream.frames, 1)) {
    throw new FileError('The file is cut short or damaged: the end of its audio is missing.');
  }
  const hasChannelMask = /WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0*[1-9a-f]/i.test(comments);
  return {
    container: 'FLAC',
    encoding: `${stream.bits}-bit lossless`,
    sampleRate: stream.sampleRate,
    channels: stream.channels,
    frames: stream.frames || present,
    declaration: hasChannelMask ? { kind: 'loudspeakers' } : undefined,
    warnings: stream.frames ? [] : [UNFINISHED],
    read: blockReader(decodeFrom, stream.sampleRate),
  };
}
