import type { Matrix3 } from './orientation.ts';

/** Follows a rotation, in place, with a mirror along each axis that is named. */
export function reflect(matrix: Matrix3, x: boolean, y: boolean, z: boolean): Matrix3 {
  for (let column = 0; column < 3; column++) {
    if (x) matrix[column] *= -1;
    if (y) matrix[3 + column] *= -1;
    if (z) matrix[6 + column] *= -1;
  }
  return matrix;
}
