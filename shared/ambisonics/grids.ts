import { toDegrees } from './units.ts';
import { direction, type Vector } from './vector.ts';

const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));

/** Nearly uniform unit vectors, on a Fibonacci spiral from the top of the sphere to its bottom. */
export function sphereGrid(count: number): Vector[] {
  return Array.from({ length: count }, (_, i) =>
    direction(i * GOLDEN_ANGLE, toDegrees(Math.asin(1 - (2 * i + 1) / count))),
  );
}

/** The five heights and weights of Gauss-Legendre quadrature (Abramowitz and Stegun, table 25.4). */
const GAUSS_RINGS = [
  [-0.906179845938664, 0.236926885056189],
  [-0.538469310105683, 0.478628670499366],
  [0, 0.568888888888889],
  [0.538469310105683, 0.478628670499366],
  [0.906179845938664, 0.236926885056189],
];

/** Directions whose weighted sum is the exact mean over the sphere of any harmonics up to order 8. */
export const EXACT_GRID: readonly { towards: Vector; weight: number }[] = GAUSS_RINGS.flatMap(([height, weight]) =>
  Array.from({ length: 9 }, (_, i) => ({
    towards: direction(40 * i, toDegrees(Math.asin(height))),
    weight: weight / 18,
  })),
);
