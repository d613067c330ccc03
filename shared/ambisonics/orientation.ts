import { type Degrees, type Setting, toRadians } from './units.ts';
import type { Vector } from './vector.ts';

/** A rotation or reflection of space, [row 3][column 3]. */
export type Matrix3 = Float64Array;

/** Yaw, pitch and roll on their way to `fromAngles`. */
const angles = new Float64Array(3);

function fromAngles(out: Matrix3): Matrix3 {
  const yaw = toRadians(angles[0]);
  const pitch = toRadians(angles[1]);
  const roll = toRadians(angles[2]);
  const cosYaw = Math.cos(yaw);
  const sinYaw = Math.sin(yaw);
  const cosPitch = Math.cos(pitch);
  const sinPitch = Math.sin(pitch);
  const cosRoll = Math.cos(roll);
  const sinRoll = Math.sin(roll);
  out[0] = cosYaw * cosPitch;
  out[1] = cosYaw * sinPitch * sinRoll - sinYaw * cosRoll;
  out[2] = cosYaw * sinPitch * cosRoll + sinYaw * sinRoll;
  out[3] = sinYaw * cosPitch;
  out[4] = sinYaw * sinPitch * sinRoll + cosYaw * cosRoll;
  out[5] = sinYaw * sinPitch * cosRoll - cosYaw * sinRoll;
  out[6] = -sinPitch;
  out[7] = cosPitch * sinRoll;
  out[8] = cosPitch * cosRoll;
  return out;
}

/** Rz(yaw)·Ry(pitch)·Rx(roll), right-handed: positive yaw looks left, pitch down, and roll lowers the right ear. */
export function orientation(yaw: Degrees, pitch: Degrees, roll: Degrees): Matrix3 {
  angles.set([yaw, pitch, roll]);
  return fromAngles(new Float64Array(9));
}

/** The same from three settings, for the audio thread. */
export function orientationOf(settings: readonly Setting<Degrees>[], out: Matrix3): Matrix3 {
  for (let i = 0; i < 3; i++) angles[i] = settings[i].value;
  return fromAngles(out);
}

/** Inverts a rotation or reflection in place, by transposing it. */
export function invert(matrix: Matrix3): Matrix3 {
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < row; column++) {
      const below = matrix[3 * row + column];
      matrix[3 * row + column] = matrix[3 * column + row];
      matrix[3 * column + row] = below;
    }
  }
  return matrix;
}

/** Replaces `vector` by `matrix`·`vector`. */
export function transform(matrix: Matrix3, vector: Vector): Vector {
  const { x, y, z } = vector;
  return vector.set(
    matrix[0] * x + matrix[1] * y + matrix[2] * z,
    matrix[3] * x + matrix[4] * y + matrix[5] * z,
    matrix[6] * x + matrix[7] * y + matrix[8] * z,
  );
}
