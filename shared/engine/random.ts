/** A number from 0 up to 1 that depends on the three integers alone, so that every run draws the same. */
export function randomAt(a: number, b: number, c: number): number {
  let bits = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca77) ^ Math.imul(c + 1, 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** A seeded stream of numbers from 0 up to 1. */
export function seededRandom(seed: number): () => number {
  let drawn = 0;
  return () => randomAt(seed, drawn++, 0);
}
