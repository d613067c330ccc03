import { type Degrees, type Radians, type Setting, toDegrees, toRadians } from './units.ts';

/** x points to the front, y to the left, z up. Functions with an `out` allocate only when it is left out. */
export class Vector {
  // Starting as fractions makes the fields doubles from the first instance on, so that stores never allocate.
  x = 0.5;
  y = 0.5;
  z = 0.5;

  constructor(x = 0, y = 0, z = 0) {
    this.set(x, y, z);
  }

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(other: Vector): this {
    return this.set(other.x, other.y, other.z);
  }

  /** Takes three consecutive numbers. */
  read(array: ArrayLike<number>, offset = 0): this {
    return this.set(array[offset], array[offset + 1], array[offset + 2]);
  }

  write(array: Float32Array | Float64Array, offset = 0): void {
    array[offset] = this.x;
    array[offset + 1] = this.y;
    array[offset + 2] = this.z;
  }

  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor, this.z * factor);
  }

  addScaled(other: Vector, factor: number): this {
    return this.set(this.x + other.x * factor, this.y + other.y * factor, this.z + other.z * factor);
  }

  dot(other: Vector): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  length(): number {
    return Math.sqrt(this.dot(this));
  }

  /** A vector too short to have a direction becomes the front. */
  normalise(): this {
    const { x, y, z } = this;
    const length = Math.sqrt(x * x + y * y + z * z);
    return length > 1e-12 ? this.set(x / length, y / length, z / length) : this.set(1, 0, 0);
  }
}

export function cross(a: Vector, b: Vector, out = new Vector()): Vector {
  return out.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

/** The azimuth and the elevation on their way to `fromAngles`. */
const angles = new Float64Array(2);

function fromAngles(out: Vector): Vector {
  const around = toRadians(angles[0]);
  const up = toRadians(angles[1]);
  return out.set(Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up));
}

/** The unit vector at an azimuth (positive to the left) and an elevation (positive upward). */
export function direction(azimuth: Degrees, elevation: Degrees, out = new Vector()): Vector {
  angles[0] = azimuth;
  angles[1] = elevation;
  return fromAngles(out);
}

/** The same from two settings, for the audio thread. */
export function aim(azimuth: Setting<Degrees>, elevation: Setting<Degrees>, out: Vector): Vector {
  angles[0] = azimuth.value;
  angles[1] = elevation.value;
  return fromAngles(out);
}

export function azimuthOf(vector: Vector): Degrees {
  return toDegrees(Math.atan2(vector.y, vector.x));
}

export function elevationOf(vector: Vector): Degrees {
  return toDegrees(Math.atan2(vector.z, Math.sqrt(vector.x * vector.x + vector.y * vector.y)));
}

/** The great-circle angle between two unit vectors. */
export function angleBetween(a: Vector, b: Vector): Radians {
  return Math.acos(Math.min(Math.max(a.dot(b), -1), 1));
}
