// Real mixing matrices, [input][width], from one spectrum to another. `width` is a multiple of 4.
import { TERM_RESIDUAL_GAIN, TERM_SIZE, TERM_SOURCE_GAIN, TERM_STEERING, TERM_WEIGHTS } from './layout';
import { add, copyScaled, dot, madd, mul, padded, splat, sub } from './simd';

/**
 * M = linearGain·D + Σ (sourceGain·g − residualGain·D·y)·wᵀ over the terms, which is G·W + D·(I − Y·W) with its
 * gains (McCormack et al. 2021, eqs. 13 to 17). `panning` holds each term's g, [term][width].
 */
export function composeMatrix(
  matrix: usize,
  decoder: usize,
  inputs: usize,
  width: usize,
  linearGain: usize,
  terms: usize,
  count: usize,
  panning: usize,
): void {
  const row: usize = 4 * width;
  copyScaled(matrix, decoder, load<f32>(linearGain), inputs * width);
  for (let term = terms; term < terms + 4 * TERM_SIZE * count; term += 4 * TERM_SIZE, panning += row) {
    const steering = load<usize>(term, 4 * TERM_STEERING);
    const weights = load<usize>(term, 4 * TERM_WEIGHTS);
    for (let at: usize = 0; at < row; at += 16) {
      let decoded = splat(0);
      for (let q: usize = 0; q < inputs; q++) {
        decoded = madd(decoded, v128.load(decoder + q * row + at), v128.load32_splat(steering + 4 * q));
      }
      const change = sub(
        mul(v128.load(panning + at), v128.load32_splat(term, 4 * TERM_SOURCE_GAIN)),
        mul(decoded, v128.load32_splat(term, 4 * TERM_RESIDUAL_GAIN)),
      );
      for (let q: usize = 0, to = matrix + at; q < inputs; q++, to += row) {
        v128.store(to, madd(v128.load(to), change, v128.load32_splat(weights + 4 * q)));
      }
    }
  }
}

function put(to: usize, value: v128, adding: bool): void {
  v128.store(to, adding ? add(v128.load(to), value) : value);
}

/** Sixteen outputs of one bin, with all eight sums in registers. */
function mixSixteen(re: usize, im: usize, inputs: usize, matrix: usize, row: usize, to: usize, adding: bool): void {
  let re0 = splat(0);
  let re1 = splat(0);
  let re2 = splat(0);
  let re3 = splat(0);
  let im0 = splat(0);
  let im1 = splat(0);
  let im2 = splat(0);
  let im3 = splat(0);
  for (let q: usize = 0; q < 4 * inputs; q += 4, matrix += row) {
    const real = v128.load32_splat(re + q);
    const imaginary = v128.load32_splat(im + q);
    re0 = madd(re0, real, v128.load(matrix));
    im0 = madd(im0, imaginary, v128.load(matrix));
    re1 = madd(re1, real, v128.load(matrix, 16));
    im1 = madd(im1, imaginary, v128.load(matrix, 16));
    re2 = madd(re2, real, v128.load(matrix, 32));
    im2 = madd(im2, imaginary, v128.load(matrix, 32));
    re3 = madd(re3, real, v128.load(matrix, 48));
    im3 = madd(im3, imaginary, v128.load(matrix, 48));
  }
  put(to, re0, adding);
  put(to + 16, re1, adding);
  put(to + 32, re2, adding);
  put(to + 48, re3, adding);
  put(to + row, im0, adding);
  put(to + row + 16, im1, adding);
  put(to + row + 32, im2, adding);
  put(to + row + 48, im3, adding);
}

/** Applies one matrix to `bins` bins. The stride of the output is `width`. */
export function mixBins(
  input: usize,
  stride: usize,
  inputs: usize,
  matrix: usize,
  output: usize,
  width: usize,
  bins: usize,
  adding: bool,
): void {
  const row: usize = 4 * width;
  for (let bin: usize = 0; bin < bins; bin++, input += 8 * stride, output += 2 * row) {
    const im = input + 4 * stride;
    let at: usize = 0;
    for (; at + 64 <= row; at += 64) mixSixteen(input, im, inputs, matrix + at, row, output + at, adding);
    for (; at < row; at += 16) {
      let real = splat(0);
      let imaginary = splat(0);
      for (let q: usize = 0, from = matrix + at; q < 4 * inputs; q += 4, from += row) {
        real = madd(real, v128.load32_splat(input + q), v128.load(from));
        imaginary = madd(imaginary, v128.load32_splat(im + q), v128.load(from));
      }
      put(output + at, real, adding);
      put(output + row + at, imaginary, adding);
    }
  }
}

/** Adds a beam's signal to one output channel. `path` holds its gain, and its delay's phase per bin in radians. */
export function addDelayedBeam(
  input: usize,
  stride: usize,
  inputs: usize,
  weights: usize,
  output: usize,
  width: usize,
  bins: usize,
  firstBin: usize,
  path: usize,
): void {
  const gain = load<f32>(path);
  const phaseStep = load<f32>(path, 4);
  const firstPhase = phaseStep * <f32>firstBin;
  let re = gain * Mathf.cos(firstPhase);
  let im = gain * Mathf.sin(firstPhase);
  const stepRe = Mathf.cos(phaseStep);
  const stepIm = Mathf.sin(phaseStep);
  for (let bin: usize = 0; bin < bins; bin++, input += 8 * stride, output += 8 * width) {
    const beamRe = dot(input, weights, padded(inputs));
    const beamIm = dot(input + 4 * stride, weights, padded(inputs));
    store<f32>(output, load<f32>(output) + beamRe * re - beamIm * im);
    store<f32>(output + 4 * width, load<f32>(output + 4 * width) + beamRe * im + beamIm * re);
    const turned = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = turned;
  }
}

/** Moves `count` numbers by `share` of the way to their targets (Politis et al. 2018, eq. 27). */
export function approach(current: usize, target: usize, share: usize, count: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const gap = sub(v128.load(current + at), v128.load(target + at));
    // A gap that is left to decay would end among the denormal numbers.
    const left = v128.and(mul(gap, splat(1 - load<f32>(share))), f32x4.gt(f32x4.abs(gap), splat(1e-9)));
    v128.store(current + at, add(v128.load(target + at), left));
  }
}

/** Copies `bins` bins of one channel between two spectra of the same stride. */
export function copyChannel(to: usize, from: usize, stride: usize, bins: usize): void {
  for (let at: usize = 0; at < 8 * stride * bins; at += 4 * stride) store<f32>(to + at, load<f32>(from + at));
}
