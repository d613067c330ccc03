import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { channelsOfOrder, harmonics, orderOfChannel } from './harmonics.ts';
import type { Vector } from './vector.ts';
import { legendre, maxReWeights } from './weights.ts';

/** In the order of Scene's `microphonePattern` parameter. */
export const MICROPHONE_PATTERNS = ['cardioid', 'supercardioid', 'hypercardioid', 'max-rE'] as const;
export type MicrophonePattern = (typeof MICROPHONE_PATTERNS)[number];

/** ((1 + cos θ)/2)ᴺ has cₙ ∝ 1/((N + n + 1)!(N − n)!). Politis and Poirier-Quinot 2016, eq. 25. */
function cardioid(order: number): number[] {
  const weights = [1];
  for (let n = 0; n < order; n++) weights.push((weights[n] * (order - n)) / (order + n + 2));
  return weights;
}

/**
 * The highest ratio of frontal to rear energy. Over the orthonormal polynomials √(n + ½)·Pₙ(cos θ) the two
 * energies add up to the weights' norm, so the answer is the first eigenvector of the frontal energy's matrix.
 */
function supercardioid(order: number): number[] {
  const value = legendre(order, 0);
  const slope = value.map((_, n) => n * (value[n - 1] ?? 0));
  const frontalIntegral = (m: number, n: number): number =>
    m === n ? 1 / (2 * n + 1) : (slope[m] * value[n] - slope[n] * value[m]) / (m * (m + 1) - n * (n + 1));
  const frontal = new Matrix(
    value.map((_, m) => value.map((_, n) => Math.sqrt((m + 0.5) * (n + 0.5)) * frontalIntegral(m, n))),
  );
  const ascending = new EigenvalueDecomposition(frontal, { assumeSymmetric: true }).eigenvectorMatrix;
  return ascending.getColumn(order).map((weight, n) => weight / Math.sqrt(2 * n + 1));
}

/** The highest directivity: all orders count alike. Politis and Poirier-Quinot 2016, eq. 26. */
function hypercardioid(order: number): number[] {
  return new Array(order + 1).fill(1);
}

const SHAPES = { cardioid, supercardioid, hypercardioid, 'max-rE': maxReWeights };

/** By order n, the cₙ of the pattern Σ (2n + 1)·cₙ·Pₙ(cos θ), scaled to a gain of 1 on its axis. */
export function patternWeights(pattern: MicrophonePattern, order: number): number[] {
  if (!MICROPHONE_PATTERNS.includes(pattern)) {
    throw new Error(`There is no pattern "${pattern}". The patterns are ${MICROPHONE_PATTERNS.join(', ')}.`);
  }
  const weights = SHAPES[pattern](order);
  const onAxis = patternGain(weights, 1);
  return weights.map((weight) => weight / onAxis);
}

/** The signed gain of a pattern for a sound at the angle θ from its axis. */
export function patternGain(weights: readonly number[], cosine: number): number {
  return legendre(weights.length - 1, cosine).reduce((sum, value, n) => sum + (2 * n + 1) * weights[n] * value, 0);
}

/** Writes, by N3D channel, the gains cₙ·yₙₘ(γ) that aim a pattern. Politis and Poirier-Quinot 2016, eq. 13. */
export function steerPattern<Out extends Float32Array | Float64Array>(
  weights: readonly number[],
  towards: Vector,
  out: Out,
  offset = 0,
): Out {
  const order = weights.length - 1;
  harmonics(order, towards, out, offset);
  for (let q = 0; q < channelsOfOrder(order); q++) out[offset + q] *= weights[orderOfChannel(q)];
  return out;
}
