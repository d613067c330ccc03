import { type ByteSource, tagAt, viewOf } from './bytes.ts';
import { Crc } from './crc.ts';
import { FileError } from './fileError.ts';

/** One page of an Ogg file (RFC 3533, section 6). */
export interface OggPage {
  readonly offset: number;
  readonly end: number;
  readonly serial: number;
  readonly sequence: number;
  /** The frames up to the end of the last packet that ends on this page, or −1 if none does. */
  readonly granule: number;
  readonly isLast: boolean;
  /** The packets that end here. The first may have begun on an earlier page. */
  readonly ended: Uint8Array[];
  /** What there is of a packet that goes on. */
  readonly rest: Uint8Array;
}

const HEADER_BYTES = 27;
const CRC_OFFSET = 22;
const LONGEST_PAGE = HEADER_BYTES + 255 + 255 * 255;
const PAGE_CRC = new Crc(32, 0x04c11db7);
/** Audio looks like the start of a page once in 4 GB. A file with more of them than this in a row is damaged. */
const MOST_FALSE_PAGES = 4;

/** The page that begins at `offset`, if one does and it is whole. */
export async function pageAt(source: ByteSource, offset: number): Promise<OggPage | undefined> {
  const bytes = await source.read(offset, LONGEST_PAGE);
  if (bytes.length < HEADER_BYTES || tagAt(bytes, 0, 5) !== 'OggS\0') return undefined;
  const ended: Uint8Array[] = [];
  let packetStart = HEADER_BYTES + bytes[26];
  let end = packetStart;
  for (const lacing of bytes.subarray(HEADER_BYTES, packetStart)) {
    end += lacing;
    if (lacing === 255) continue;
    ended.push(bytes.subarray(packetStart, end));
    packetStart = end;
  }
  const view = viewOf(bytes);
  const checked = [bytes.subarray(0, CRC_OFFSET), new Uint8Array(4), bytes.subarray(CRC_OFFSET + 4, end)];
  const check = checked.reduce((before, part) => PAGE_CRC.of(part, before), 0);
  if (end > bytes.length || check !== view.getUint32(CRC_OFFSET, true)) return undefined;
  return {
    offset,
    end: offset + end,
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    granule: Number(view.getBigInt64(6, true)),
    isLast: (bytes[5] & 4) !== 0,
    ended,
    rest: bytes.subarray(packetStart, end),
  };
}

/** The first whole page from any byte on. */
export async function pageFrom(source: ByteSource, offset: number): Promise<OggPage | undefined> {
  const bytes = await source.read(offset, LONGEST_PAGE + 4);
  let tries = 0;
  for (let at = bytes.indexOf(0x4f); at >= 0 && tries < MOST_FALSE_PAGES; at = bytes.indexOf(0x4f, at + 1)) {
    if (tagAt(bytes, at) !== 'OggS') continue;
    const page = await pageAt(source, offset + at);
    if (page) return page;
    tries++;
  }
  return undefined;
}

/** The pages after `page`, up to the end of the file or the first that is damaged or missing. */
export async function* pagesAfter(source: ByteSource, page: OggPage): AsyncGenerator<OggPage> {
  for (let before = page; ; ) {
    const next = await pageAt(source, before.end);
    if (next && next.serial !== page.serial) throw severalStreams();
    if (next?.sequence !== before.sequence + 1) return;
    yield next;
    before = next;
  }
}

/** The last whole page of the stream that `first` begins. */
export async function lastPage(source: ByteSource, first: OggPage): Promise<OggPage | undefined> {
  let last = await pageFrom(source, Math.max(source.size - 2 * LONGEST_PAGE, 0));
  if (!last) return undefined;
  if (last.serial !== first.serial) throw severalStreams();
  for await (const page of pagesAfter(source, last)) last = page;
  return last;
}

function severalStreams(): FileError {
  return new FileError('The Ogg file holds several streams, and only files with one are supported.');
}
