import type { Matrix3 } from './orientation.ts';

/** Makes a rotation, in place, begin with a mirror along each axis that is named. */
export function reflect(matrix: Matrix3, x: boolean, y: boolean, z: boolean): Matrix3 {
  for (let row = 0; row < 9; row += 3) {
    if (x) matrix[row] *= -1;
    if (y) matrix[row + 1] *= -1;
    if (z) matrix[row + 2] *= -1;
  }
  return matrix;
}
