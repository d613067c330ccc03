// A hop of samples through a matrix.
import { add, madd, splat } from './simd';

/** −140 dB: the rounding error of gains that are really 0, which is most of a rotation's. */
const NEGLIGIBLE: f32 = 1e-7;

/** to += from · a gain that goes in a straight line from `before`, to reach `after` at the last frame. */
function addRamped(to: usize, from: usize, before: f32, after: f32, frames: usize): void {
  const slope = splat((after - before) / <f32>frames);
  let steps = f32x4(1, 2, 3, 4);
  for (let at: usize = 0; at < 4 * frames; at += 16, steps = add(steps, splat(4))) {
    v128.store(to + at, madd(v128.load(to + at), madd(splat(before), slope, steps), v128.load(from + at)));
  }
}

/**
 * Adds `count` channels of `input` [channel][frames] to `output` [size][frames], through a matrix [size][size] of
 * outputs by inputs that moves from `before` to `after`. Returns the number of the last output that it has touched.
 */
export function mixHop(
  input: usize,
  count: usize,
  before: usize,
  after: usize,
  size: usize,
  output: usize,
  frames: usize,
): usize {
  let touched: usize = 0;
  for (let row: usize = 0; row < size; row++) {
    for (let channel: usize = 0; channel < count; channel++) {
      const first = load<f32>(before + 4 * (row * size + channel));
      const last = load<f32>(after + 4 * (row * size + channel));
      if (abs(first) < NEGLIGIBLE && abs(last) < NEGLIGIBLE) continue;
      addRamped(output + 4 * frames * row, input + 4 * frames * channel, first, last, frames);
      touched = row + 1;
    }
  }
  return touched;
}
