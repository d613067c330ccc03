import { type Matrix3, orientation } from '../ambisonics/orientation.ts';
import { type Degrees, toDegrees } from '../ambisonics/units.ts';
import type { Vector } from '../ambisonics/vector.ts';

/** What a tracker has said of a head, in our frame: x front, y left, z up. It may lack either part. */
export interface Pose {
  readonly orientation?: Matrix3;
  /** In metres. */
  readonly position?: Vector;
}

export type Angles = [yaw: Degrees, pitch: Degrees, roll: Degrees];

/** The rotation of a quaternion of any length, or `undefined` if it is too short to have one. */
export function quaternionRotation(w: number, x: number, y: number, z: number): Matrix3 | undefined {
  const squaredLength = w * w + x * x + y * y + z * z;
  if (!(squaredLength > 1e-6 && squaredLength < Infinity)) return undefined;
  const rows = [
    [w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)],
    [2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)],
    [2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z],
  ];
  return Float64Array.from(rows.flat(), (value) => value / squaredLength);
}

/** Undoes `orientation`. Looking straight up or down, yaw and roll are one axis, and yaw takes all of it. */
export function anglesOf(rotation: Matrix3): Angles {
  const level = Math.hypot(rotation[0], rotation[3]);
  const pitch = toDegrees(Math.atan2(-rotation[6], level));
  if (level < 1e-7) return [toDegrees(Math.atan2(-rotation[1], rotation[4])), pitch, 0];
  return [toDegrees(Math.atan2(rotation[3], rotation[0])), pitch, toDegrees(Math.atan2(rotation[7], rotation[8]))];
}

/** The matrix product, from left to right. */
export function compose(...rotations: Matrix3[]): Matrix3 {
  return rotations.reduce(
    (a, b) =>
      a.map((_, index) => {
        const column = index % 3;
        const row = index - column;
        return a[row] * b[column] + a[row + 1] * b[3 + column] + a[row + 2] * b[6 + column];
      }),
    orientation(0, 0, 0),
  );
}
