import { WIDTH } from './layout';
import { addScaled, dot, madd, mul, splat, storeTransposed } from './simd';

const ROW: usize = 4 * WIDTH;

/**
 * C ← keep·C + (1 − keep)·Σ Re(a·aᴴ) over `bins` bins of a spectrum (Politis et al. 2018, eq. 11), for the first
 * `size` channels, a multiple of 4. C is [WIDTH][WIDTH]. Returns its trace.
 */
export function accumulateCovariance(
  covariance: usize,
  spectrum: usize,
  stride: usize,
  bins: usize,
  size: usize,
  keep: f32,
): f32 {
  const kept = splat(keep);
  const taken = splat(1 - keep);
  const end = spectrum + 8 * stride * bins;
  let trace: f32 = 0;
  for (let i: usize = 0; i < 4 * size; i += 16) {
    for (let j = i; j < 4 * size; j += 16) {
      let a = splat(0);
      let b = splat(0);
      let c = splat(0);
      let d = splat(0);
      for (let row = spectrum; row < end; row += 4 * stride) {
        const columns = v128.load(row + j);
        a = madd(a, columns, v128.load32_splat(row + i));
        b = madd(b, columns, v128.load32_splat(row + i, 4));
        c = madd(c, columns, v128.load32_splat(row + i, 8));
        d = madd(d, columns, v128.load32_splat(row + i, 12));
      }
      const tile = covariance + i * WIDTH + j;
      a = madd(mul(a, taken), kept, v128.load(tile));
      b = madd(mul(b, taken), kept, v128.load(tile, ROW));
      c = madd(mul(c, taken), kept, v128.load(tile, 2 * ROW));
      d = madd(mul(d, taken), kept, v128.load(tile, 3 * ROW));
      v128.store(tile, a);
      v128.store(tile, b, ROW);
      v128.store(tile, c, 2 * ROW);
      v128.store(tile, d, 3 * ROW);
      if (j > i) {
        storeTransposed(covariance + j * WIDTH + i, ROW, a, b, c, d);
      } else {
        trace += f32x4.extract_lane(a, 0) + f32x4.extract_lane(b, 1);
        trace += f32x4.extract_lane(c, 2) + f32x4.extract_lane(d, 3);
      }
    }
  }
  return trace;
}

const PRODUCT = memory.data(4 * WIDTH, 16);

/** The power wᵀ·C·w that a beam picks up (McCormack et al. 2021, eq. 12). `size` is a multiple of 4. */
export function beamPower(covariance: usize, weights: usize, size: usize): f32 {
  for (let at: usize = 0; at < 4 * size; at += 16) v128.store(PRODUCT + at, splat(0));
  for (let q: usize = 0; q < size; q++) addScaled(PRODUCT, covariance + q * ROW, load<f32>(weights + 4 * q), size);
  return max<f32>(dot(PRODUCT, weights, size), 0);
}
