import { Vector } from '../ambisonics/vector.ts';
import { type MeasuredHead, peakOf } from './measuredHead.ts';
import { MAX_RESPONSE_LENGTH, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from './sofa/limits.ts';

/*
 * The form in which a head's measurements are kept, little-endian:
 *   "HEAD", uint32 version, uint32 directions
 *   for each direction: float32 x, y, z and sample rate
 *     for the left ear, then the right: float32 delay in samples, uint32 length, int16 samples
 */
const MAGIC = 0x44414548;
const VERSION = 1;
const HEADER_BYTES = 12;
const DIRECTION_BYTES = 16;
const EAR_BYTES = 8;

/** Scales the head by a power of two, so that measurements that were made in 16 bits stay exact. */
export function encodeHead(head: MeasuredHead): Uint8Array<ArrayBuffer> {
  const ears = head.flatMap((measurement) => measurement.ears);
  const peak = ears.reduce((highest, ear) => Math.max(highest, peakOf(ear.samples)), 0);
  const scale = 2 ** Math.floor(Math.log2(32767 / peak));
  const earBytes = ears.reduce((sum, ear) => sum + EAR_BYTES + 2 * ear.samples.length, 0);
  const view = new DataView(new ArrayBuffer(HEADER_BYTES + DIRECTION_BYTES * head.length + earBytes));
  view.setUint32(0, MAGIC, true);
  view.setUint32(4, VERSION, true);
  view.setUint32(8, head.length, true);
  let at = HEADER_BYTES;
  for (const { towards, sampleRate, ears } of head) {
    for (const value of [towards.x, towards.y, towards.z, sampleRate]) {
      view.setFloat32(at, value, true);
      at += 4;
    }
    for (const { delay, samples } of ears) {
      view.setFloat32(at, delay, true);
      view.setUint32(at + 4, samples.length, true);
      at += EAR_BYTES;
      for (let i = 0; i < samples.length; i++, at += 2) view.setInt16(at, Math.round(scale * samples[i]), true);
    }
  }
  return new Uint8Array(view.buffer);
}

export function decodeHead(bytes: Uint8Array): MeasuredHead {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const take = (count: number): number => {
    if (at + count > bytes.length) throw new Error('The stored head is cut short.');
    at += count;
    return at - count;
  };
  const integer = (): number => view.getUint32(take(4), true);
  const real = (lowest: number, highest: number): number => {
    const value = view.getFloat32(take(4), true);
    if (!(value >= lowest && value <= highest)) throw new Error('The stored head is damaged.');
    return value;
  };

  if (integer() !== MAGIC) throw new Error('This is no stored head.');
  const version = integer();
  if (version !== VERSION) throw new Error(`The stored head has version ${version}, which needs a newer release.`);
  const head = [];
  for (let left = integer(); left > 0; left--) {
    const towards = new Vector(real(-1, 1), real(-1, 1), real(-1, 1)).normalise();
    const sampleRate = real(MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
    const ears = [0, 1].map(() => {
      const delay = real(-sampleRate, sampleRate + MAX_RESPONSE_LENGTH);
      const length = integer();
      const start = take(2 * length);
      const samples = new Float64Array(length);
      for (let i = 0; i < length; i++) samples[i] = view.getInt16(start + 2 * i, true);
      return { delay, samples };
    });
    head.push({ towards, sampleRate, ears });
  }
  return head;
}
