import type { Radians } from './units.ts';

/** The Legendre polynomials P₀(x) to P_order(x). */
export function legendre(order: number, x: number): number[] {
  const values = [1];
  for (let n = 0; n < order; n++) values.push(((2 * n + 1) * x * values[n] - n * (values[n - 1] ?? 0)) / (n + 1));
  return values;
}

/**
 * By order n, the weights that gather a decoded plane wave's energy most tightly around its direction:
 * Pₙ(cos(2.407 / (N + 1.51))). Politis and Poirier-Quinot 2016, eq. 27, which takes the cosine once too often.
 */
export function maxReWeights(order: number): number[] {
  const spread: Radians = 2.407 / (order + 1.51);
  return legendre(order, Math.cos(spread));
}
