import { type ByteSource, readWhole, viewOf } from './bytes.ts';
import type { Container } from './container.ts';
import { FileError, formatBytes } from './fileError.ts';

/** Uncompressed, interleaved samples, as WAV and CAF hold them. */
export interface PcmFormat {
  readonly channels: number;
  readonly type: 'signed' | 'unsigned' | 'float';
  readonly bytesPerSample: number;
  readonly littleEndian: boolean;
}

/** Fills `out` with one sample from every `stride` bytes, beginning at byte `at`. */
type Unpack = (view: DataView, at: number, stride: number, little: boolean, out: Float32Array) => void;

/** By type and bytes. Each has its own loop, because a call for every sample would cost more than the sample. */
const UNPACKERS: Record<string, Unpack | undefined> = {
  unsigned1(view, at, stride, _, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getUint8(at + i * stride) / 2 ** 7 - 1;
  },
  signed1(view, at, stride, _, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getInt8(at + i * stride) / 2 ** 7;
  },
  signed2(view, at, stride, little, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getInt16(at + i * stride, little) / 2 ** 15;
  },
  signed3(view, at, stride, little, out) {
    const high = little ? at + 1 : at;
    const low = little ? at : at + 2;
    for (let i = 0; i < out.length; i++) {
      out[i] = ((view.getInt16(high + i * stride, little) << 8) | view.getUint8(low + i * stride)) / 2 ** 23;
    }
  },
  signed4(view, at, stride, little, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getInt32(at + i * stride, little) / 2 ** 31;
  },
  float4(view, at, stride, little, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getFloat32(at + i * stride, little);
  },
  float8(view, at, stride, little, out) {
    for (let i = 0; i < out.length; i++) out[i] = view.getFloat64(at + i * stride, little);
  },
};

/** A long read goes in pieces of this many bytes, which stay in the processor's cache while they are taken apart. */
const PIECE_BYTES = 1 << 20;

/** Throws unless the file holds all the bytes of audio that its header announces. */
export function checkPresent(announced: number, present: number): void {
  if (announced <= present) return;
  const sizes = `${formatBytes(announced - present)} of its ${formatBytes(announced)}`;
  throw new FileError(`The file is cut short: it lacks ${sizes} of audio.`);
}

/** The samples that begin at byte `offset`. */
export function pcmSamples(
  source: ByteSource,
  offset: number,
  format: PcmFormat,
): Pick<Container, 'encoding' | 'read'> {
  const { channels, type, bytesPerSample, littleEndian } = format;
  const encoding = `${8 * bytesPerSample}-bit ${type === 'float' ? 'float' : 'integer'}`;
  const unpack = UNPACKERS[type + bytesPerSample];
  if (!unpack) throw new FileError(`The samples are ${encoding}, which is not supported.`);
  const stride = channels * bytesPerSample;
  const pieceFrames = Math.floor(PIECE_BYTES / stride);
  let room: Uint8Array | undefined;
  return {
    encoding,
    async read(start, out) {
      room ??= new Uint8Array(PIECE_BYTES);
      for (let done = 0; done < out[0].length; done += pieceFrames) {
        const frames = Math.min(pieceFrames, out[0].length - done);
        const view = viewOf(
          await readWhole(source, offset + (start + done) * stride, frames * stride, 'the audio', room),
        );
        for (let channel = 0; channel < channels; channel++) {
          unpack(view, channel * bytesPerSample, stride, littleEndian, out[channel].subarray(done, done + frames));
        }
      }
    },
  };
}
