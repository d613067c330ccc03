export const HASH_RANGE = 2 ** 30;

/** An integer from 0 up to `HASH_RANGE` that depends on the three integers alone, so that every run draws the same. */
export function hashOf(a: number, b: number, c: number): number {
  let bits = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca77) ^ Math.imul(c + 1, 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 2;
}

/** The same as a number from 0 up to 1. */
export function randomAt(a: number, b: number, c: number): number {
  return hashOf(a, b, c) / HASH_RANGE;
}

/** A seeded stream of numbers from 0 up to 1. */
export function seededRandom(seed: number): () => number {
  let drawn = 0;
  return () => randomAt(seed, drawn++, 0);
}
