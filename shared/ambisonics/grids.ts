import { toDegrees } from './units.ts';
import { direction, type Vector } from './vector.ts';

const GOLDEN_ANGLE = 180 * (3 - Math.sqrt(5));

/** Nearly uniform unit vectors, on a Fibonacci spiral from the top of the sphere to its bottom. */
export function sphereGrid(count: number): Vector[] {
  return Array.from({ length: count }, (_, i) =>
    direction(i * GOLDEN_ANGLE, toDegrees(Math.asin(1 - (2 * i + 1) / count))),
  );
}
