import { OpusDecoder } from 'opus-decoder';
import type { ByteSource } from './bytes.ts';
import { type Block, blockReader, buffered, type SeekPoint, seek } from './compressed.ts';
import type { Container } from './container.ts';
import { FileError } from './fileError.ts';
import { MAX_CHUNKS } from './limits.ts';
import { applyMix } from './mix.ts';
import { lastPage, type OggPage, pageAt, pageFrom, pagesAfter } from './ogg.ts';
import { packetFrames, parseOpusHead } from './opusHead.ts';

const SAMPLE_RATE = 48_000;
/** What is decoded and thrown away after a seek, for the decoder to settle. RFC 7845 asks for 80 ms at least. */
const PRE_ROLL = 0.4 * SAMPLE_RATE;
/** The decoder's own limit for a packet, for each decoded channel. */
const MOST_PACKET_BYTES = 3840;

function cutShort(): FileError {
  return new FileError('The file is cut short or damaged: part of its Ogg stream is missing.');
}

/** The next page on which a packet ends. */
async function nextEnding(source: ByteSource, page: OggPage): Promise<OggPage | undefined> {
  let count = 0;
  for await (const next of pagesAfter(source, page)) {
    if (next.ended.length > 0) return next;
    if (++count === MAX_CHUNKS) break;
  }
  return undefined;
}

/** The packets that end after `page`. They stop at one that is empty or too long. */
async function* packetsAfter(source: ByteSource, page: OggPage, mostBytes: number): AsyncGenerator<Uint8Array> {
  let begun = page.rest;
  const completed = (part: Uint8Array): Uint8Array => {
    if (begun.length === 0) return part;
    const whole = new Uint8Array(begun.length + part.length);
    whole.set(begun);
    whole.set(part, begun.length);
    return whole;
  };
  for await (const { ended, rest } of pagesAfter(source, page)) {
    for (const part of ended) {
      const packet = completed(part);
      if (packet.length === 0 || packet.length > mostBytes) return;
      begun = new Uint8Array();
      yield packet;
    }
    begun = completed(rest);
    if (begun.length > mostBytes) return;
  }
}

/** The granule position at which the audio begins: above 0 in a stream that was joined late. */
async function startGranule(source: ByteSource, tags: OggPage, mostBytes: number): Promise<number> {
  const page = await nextEnding(source, tags);
  if (!page) throw cutShort();
  let granule = page.granule;
  let packets = page.ended.length;
  for await (const packet of packetsAfter(source, tags, mostBytes)) {
    granule -= packetFrames(packet);
    if (--packets === 0) break;
  }
  return Math.max(granule, 0);
}

export async function openOpus(file: ByteSource): Promise<Container> {
  const source = buffered(file);
  const first = await pageAt(source, 0);
  if (!first?.ended[0]) throw cutShort();
  const head = parseOpusHead(first.ended[0]);
  const decoded = head.streams + head.coupled;
  const mostBytes = MOST_PACKET_BYTES * decoded;
  const tags = await nextEnding(source, first);
  const last = await lastPage(source, first);
  if (!tags || !last || (!last.isLast && last.end < source.size)) throw cutShort();
  const frameZero = (await startGranule(source, tags, mostBytes)) + head.preSkip;
  if (!Number.isSafeInteger(last.granule - frameZero)) throw cutShort();
  const beginning: SeekPoint = { offset: tags.offset, frame: -head.preSkip };

  async function pointFrom(offset: number): Promise<SeekPoint | undefined> {
    const found = await pageFrom(source, offset);
    const page = found?.ended.length === 0 ? await nextEnding(source, found) : found;
    return page && page.offset > beginning.offset
      ? { offset: page.offset, frame: page.granule - frameZero }
      : undefined;
  }

  async function* decodeFrom(frame: number): AsyncGenerator<Block> {
    const point = await seek(beginning, source.size, frame - PRE_ROLL, pointFrom);
    const page = await pageAt(source, point.offset);
    if (!page) return;
    const decoder = new OpusDecoder({
      channels: decoded,
      streamCount: head.streams,
      coupledStreamCount: head.coupled,
      channelMappingTable: Array.from({ length: decoded }, (_, channel) => channel),
    });
    await decoder.ready;
    let end = point.frame;
    for await (const packet of packetsAfter(source, page, mostBytes)) {
      const start = end;
      end += packetFrames(packet);
      if (end < frame - PRE_ROLL) continue;
      const { channelData, samplesDecoded, errors } = decoder.decodeFrame(packet);
      if (errors.length > 0 || samplesDecoded !== end - start) return;
      yield { start, channels: applyMix(head.mix, channelData) };
    }
  }

  return {
    container: 'Ogg Opus',
    encoding: `lossy, mapping family ${head.family}`,
    sampleRate: SAMPLE_RATE,
    channels: head.mix.length,
    frames: last.granule - frameZero,
    declaration: head.declaration,
    warnings: last.isLast ? [] : ['The stream lacks its end mark, so the recording may be cut short.'],
    read: blockReader(decodeFrom, SAMPLE_RATE),
  };
}
