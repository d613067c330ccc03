// Mixing to two ears. One vector holds a complex gain for both: (left real, right real, left imaginary, right
// imaginary). Decoders and matrices are [bin][stride][4], where `stride` is the channels padded to a multiple of 4.
import {
  MAX_SOURCES,
  TERM_EAR_GAINS,
  TERM_RESIDUAL_GAIN,
  TERM_SIZE,
  TERM_SOURCE_GAIN,
  TERM_STEERING,
  TERM_WEIGHTS,
} from './layout';
import { add, div, madd, mul, splat, sub, weightedSum } from './simd';

const MAX_BINS = 257;
/** g(γ) over the bins of a band, and each term's sourceGain·g − residualGain·D·y, [bin][term]. */
const RESPONSE = memory.data(16 * MAX_BINS, 16);
const CHANGES = memory.data(16 * MAX_BINS * 2 * MAX_SOURCES, 16);

// A head is four integers: the address of its response table, the table's columns, the integer for a gain of 1,
// and the first bin above the phase limit.

function tableEntry(address: usize): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_s(address));
}

/** Interpolates the HRTF of a unit vector between the four table entries around it, to `out`, `step` bytes a bin. */
export function lookUpResponse(
  head: usize,
  towards: usize,
  firstBin: usize,
  bins: usize,
  out: usize,
  step: usize,
): void {
  const columns = load<usize>(head, 4);
  const x = load<f32>(towards);
  const y = load<f32>(towards, 4);
  const perRadian: f32 = <f32>columns / (2 * Mathf.PI);
  const across = Mathf.atan2(y, x) * perRadian + <f32>columns;
  const up = Mathf.atan2(load<f32>(towards, 8), sqrt(x * x + y * y)) * perRadian + <f32>columns / 4;
  const row = min(<usize>max<f32>(up, 0), columns / 2 - 1);
  const column = <usize>across;
  const upper = up - <f32>row;
  const next = across - <f32>column;
  const scale: f32 = 1 / <f32>load<i32>(head, 8);

  const entry: usize = 8 * MAX_BINS;
  const start = load<usize>(head) + row * columns * entry + 8 * firstBin;
  const a = start + (column % columns) * entry;
  const b = start + ((column + 1) % columns) * entry;
  const above = columns * entry;
  const weightA = splat(scale * (1 - upper) * (1 - next));
  const weightB = splat(scale * (1 - upper) * next);
  const weightC = splat(scale * upper * (1 - next));
  const weightD = splat(scale * upper * next);
  for (let at: usize = 0; at < 8 * bins; at += 8, out += step) {
    const lowerRow = madd(mul(weightA, tableEntry(a + at)), weightB, tableEntry(b + at));
    const upperRow = madd(mul(weightC, tableEntry(a + above + at)), weightD, tableEntry(b + above + at));
    v128.store(out, add(lowerRow, upperRow));
  }
}

function squaredMagnitude(ears: v128): v128 {
  const squares = mul(ears, ears);
  return add(squares, v128.shuffle<f32>(squares, squares, 2, 3, 0, 1));
}

function writeChanges(
  term: usize,
  decoder: usize,
  stride: usize,
  firstBin: usize,
  bins: usize,
  head: usize,
  shelf: usize,
  to: usize,
  step: usize,
): void {
  lookUpResponse(head, term, firstBin, bins, RESPONSE, 16);
  const steering = load<usize>(term, 4 * TERM_STEERING);
  const sourceGain = v128.load32_splat(term, 4 * TERM_SOURCE_GAIN);
  const residualGain = v128.load32_splat(term, 4 * TERM_RESIDUAL_GAIN);
  const low = mul(sourceGain, v128.load64_splat(term, 4 * TERM_EAR_GAINS));
  const rise = sub(mul(sourceGain, v128.load64_splat(term, 4 * TERM_EAR_GAINS + 8)), low);
  for (let bin: usize = 0; bin < bins; bin++, to += step) {
    const decoded = weightedSum(decoder + 16 * stride * bin, steering, stride);
    const gain = madd(low, rise, v128.load32_splat(shelf + 4 * (firstBin + bin)));
    let response = v128.load(RESPONSE + 16 * bin);
    if (firstBin + bin >= load<usize>(head, 12)) {
      response = mul(
        decoded,
        f32x4.sqrt(div(squaredMagnitude(response), add(squaredMagnitude(decoded), splat(1e-12)))),
      );
    }
    v128.store(to, sub(mul(gain, response), mul(residualGain, decoded)));
  }
}

/**
 * M = linearGain·D + Σ (sourceGain·g − residualGain·D·y)·wᵀ for the bins of one band, with g the HRTF.
 * `shelf` [bin] rises from 0 to 1, and fades each term's ear gains from low to high.
 */
export function composeEars(
  matrix: usize,
  decoder: usize,
  stride: usize,
  firstBin: usize,
  bins: usize,
  linearGain: f32,
  terms: usize,
  count: usize,
  head: usize,
  shelf: usize,
): void {
  matrix += 16 * stride * firstBin;
  decoder += 16 * stride * firstBin;
  for (let k: usize = 0; k < count; k++) {
    writeChanges(terms + 4 * TERM_SIZE * k, decoder, stride, firstBin, bins, head, shelf, CHANGES + 16 * k, 16 * count);
  }
  const linear = splat(linearGain);
  for (let bin: usize = 0; bin < bins; bin++) {
    for (let q: usize = 0; q < 4 * stride; q += 16, matrix += 64, decoder += 64) {
      let a = mul(linear, v128.load(decoder));
      let b = mul(linear, v128.load(decoder, 16));
      let c = mul(linear, v128.load(decoder, 32));
      let d = mul(linear, v128.load(decoder, 48));
      for (let k: usize = 0; k < count; k++) {
        const change = v128.load(CHANGES + 16 * (bin * count + k));
        const weights = load<usize>(terms + 4 * TERM_SIZE * k, 4 * TERM_WEIGHTS) + q;
        a = madd(a, change, v128.load32_splat(weights));
        b = madd(b, change, v128.load32_splat(weights, 4));
        c = madd(c, change, v128.load32_splat(weights, 8));
        d = madd(d, change, v128.load32_splat(weights, 12));
      }
      v128.store(matrix, a);
      v128.store(matrix, b, 16);
      v128.store(matrix, c, 32);
      v128.store(matrix, d, 48);
    }
  }
}

/** Applies a matrix to a spectrum of the same stride, into two neighbouring channels of a spectrum of `width`. */
export function mixEars(
  input: usize,
  stride: usize,
  matrix: usize,
  output: usize,
  width: usize,
  bins: usize,
  adding: bool,
): void {
  for (let bin: usize = 0; bin < bins; bin++, input += 8 * stride, matrix += 16 * stride, output += 8 * width) {
    const fromReal = weightedSum(matrix, input, stride);
    const fromImaginary = weightedSum(matrix, input + 4 * stride, stride);
    let ears = madd(fromReal, v128.shuffle<f32>(fromImaginary, fromImaginary, 2, 3, 0, 1), f32x4(-1, -1, 1, 1));
    if (adding) ears = add(ears, v128.load64_lane(output + 4 * width, v128.load64_zero(output), 1));
    v128.store64_lane(output, ears, 0);
    v128.store64_lane(output + 4 * width, ears, 1);
  }
}

/** D·T, for a decoder [bin][channel][4] without padding and a block-diagonal T with rows of `pitch` numbers. */
export function turnDecoder(
  decoder: usize,
  order: usize,
  rotation: usize,
  pitch: usize,
  turned: usize,
  stride: usize,
  bins: usize,
): void {
  const channels = (order + 1) * (order + 1);
  for (let bin: usize = 0; bin < bins; bin++, decoder += 16 * channels, turned += 16 * stride) {
    v128.store(turned, v128.load(decoder));
    for (let n: usize = 1; n <= order; n++) {
      const first = n * n;
      const end = first + 2 * n + 1;
      // Four columns at a time, of which the last group of a block has one or three.
      for (let column = first; column < end; column += 4) {
        let a = splat(0);
        let b = splat(0);
        let c = splat(0);
        let d = splat(0);
        for (let row = first, at = rotation + 4 * (first * pitch + column); row < end; row++, at += 4 * pitch) {
          const gains = v128.load(decoder + 16 * row);
          a = madd(a, gains, v128.load32_splat(at));
          b = madd(b, gains, v128.load32_splat(at, 4));
          c = madd(c, gains, v128.load32_splat(at, 8));
          d = madd(d, gains, v128.load32_splat(at, 12));
        }
        v128.store(turned + 16 * column, a);
        if (column + 1 < end) {
          v128.store(turned + 16 * column, b, 16);
          v128.store(turned + 16 * column, c, 32);
        }
        if (column + 3 < end) v128.store(turned + 16 * column, d, 48);
      }
    }
    for (let q = channels; q < stride; q++) v128.store(turned + 16 * q, splat(0));
  }
}
