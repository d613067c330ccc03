// Samples on their way in and out. Every `frames` is a multiple of 4.
import { add, madd, maxOfLanes, mul, splat, storeTransposed } from './simd';

/** −200 dB. Below it lie the numbers whose squares are denormal. */
const QUIETEST: f32 = 1e-10;
/** +80 dB. Above it lie faults upstream, not sound. */
const LOUDEST: f32 = 1e4;

/**
 * Scales `count` channels [channel][frames] in place by `gains` [channel], and writes their `peaks` [channel].
 * NaN, infinity, and whatever else is no sound become silence.
 */
export function admit(channels: usize, count: usize, frames: usize, gains: usize, peaks: usize): void {
  for (let channel: usize = 0; channel < count; channel++) {
    const gain = v128.load32_splat(gains + 4 * channel);
    let peak = splat(0);
    for (const end = channels + 4 * frames; channels < end; channels += 16) {
      const size = f32x4.abs(v128.load(channels));
      const isSound = v128.and(f32x4.gt(size, splat(QUIETEST)), f32x4.lt(size, splat(LOUDEST)));
      const samples = mul(v128.and(v128.load(channels), isSound), gain);
      v128.store(channels, samples);
      peak = f32x4.pmax(peak, f32x4.abs(samples));
    }
    store<f32>(peaks + 4 * channel, maxOfLanes(peak));
  }
}

/** Four channels [lane][frames] to [frames][lane]. */
export function interleave(channels: usize, frames: usize, lanes: usize): void {
  const row: usize = 4 * frames;
  for (let at = channels; at < channels + row; at += 16, lanes += 64) {
    storeTransposed(lanes, 16, v128.load(at), v128.load(at + row), v128.load(at + 2 * row), v128.load(at + 3 * row));
  }
}

/** [frames][lane] to four channels [lane][frames], leaving zeros behind for the next overlap-add. */
export function drain(lanes: usize, frames: usize, channels: usize): void {
  for (let at = lanes; at < lanes + 16 * frames; at += 64, channels += 16) {
    storeTransposed(channels, 4 * frames, v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48));
    v128.store(at, splat(0));
    v128.store(at, splat(0), 16);
    v128.store(at, splat(0), 32);
    v128.store(at, splat(0), 48);
  }
}

/** Adds `count` rows [row][length] to `outCount` rows. Each gain, [row][spacing], moves from `from` to `to`. */
export function mixRows(
  rows: usize,
  count: usize,
  from: usize,
  to: usize,
  spacing: usize,
  out: usize,
  outCount: usize,
  length: usize,
): void {
  for (let target: usize = 0; target < outCount; target++, out += 4 * length) {
    for (let row: usize = 0; row < count; row++) {
      const start = load<f32>(from + 4 * (row * spacing + target));
      const slope = (load<f32>(to + 4 * (row * spacing + target)) - start) / <f32>length;
      const step = splat(4 * slope);
      const source = rows + 4 * row * length;
      let gain = madd(splat(start), splat(slope), f32x4(1, 2, 3, 4));
      for (let at: usize = 0; at < 4 * length; at += 16, gain = add(gain, step)) {
        v128.store(out + at, madd(v128.load(out + at), gain, v128.load(source + at)));
      }
    }
  }
}
