// What the eigenvalues of a band say. Each function takes the first `size` of them, the largest first.

/** How far an eigenvalue must stand above the ambience to count as a source. */
const SOURCE_THRESHOLD = 3;

/** Eigenvalues under this share of the largest, −45 dB, are rounding error or inaudible. */
const DYNAMIC_RANGE = 3e-5;

/** Above this diffuseness, a band has no sources (Politis et al. 2018, section 3.1). */
export const DIFFUSE_LIMIT = 0.9;

/** The mean of the eigenvalues from `first` on. Past the sources, that is the ambient power. */
export function meanFrom(values: Float32Array, first: number, size: number): number {
  let sum = 0;
  for (let i = first; i < size; i++) sum += values[i];
  return sum / (size - first);
}

/** COMEDIE (Epain and Jin 2016): 0 for one plane wave, and 1 when all eigenvalues are equal. */
export function diffusenessOf(values: Float32Array, size: number): number {
  const mean = meanFrom(values, 0, size) + 1e-30;
  let deviation = 0;
  for (let i = 0; i < size; i++) deviation += Math.abs(values[i] - mean);
  return Math.max(0, 1 - deviation / (2 * (size - 1) * mean));
}

/** The eigenvalues of the upper half that stand out from the mean of the lower half. */
export function countByThreshold(values: Float32Array, size: number): number {
  const half = size >> 1;
  const threshold = Math.max(SOURCE_THRESHOLD * meanFrom(values, half, size), DYNAMIC_RANGE * values[0]);
  let count = 0;
  while (count < half && values[count] > threshold) count++;
  return count;
}

/**
 * SORTE (Politis et al. 2018, eqs. 12 and 13): the k at which the variance of the gaps between eigenvalues falls
 * the most. The last variances rest on one gap or two, so k stops at size − 3; at first order it can only be 1.
 */
export function countBySorte(values: Float32Array, size: number): number {
  const floor = (DYNAMIC_RANGE * values[0]) ** 2 + 1e-60;
  const most = Math.min(size - 3, size >> 1);
  let count = 0;
  let lowestRatio = Number.POSITIVE_INFINITY;
  let sum = 0;
  let squares = 0;
  let nextVariance = 0;
  for (let k = size - 1; k >= 1; k--) {
    const gap = values[k - 1] - values[k];
    sum += gap;
    squares += gap * gap;
    const variance = squares / (size - k) - (sum / (size - k)) ** 2 + floor;
    if (k <= most && nextVariance / variance <= lowestRatio) {
      lowestRatio = nextVariance / variance;
      count = k;
    }
    nextVariance = variance;
  }
  return count;
}
