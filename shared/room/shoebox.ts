import { clamp, type Metres } from '../ambisonics/units.ts';
import { Vector } from '../ambisonics/vector.ts';

/** A rectangular room with a listener in it. Positions count from the room's centre. */
export interface Shoebox {
  /** Length, width and height in metres, along x, y and z. */
  readonly size: Vector;
  readonly listener: Vector;
  /** By octave from 63 Hz to 16 kHz: the share of the energy that every wall absorbs. */
  readonly absorption: Float64Array;
  /** The attenuation in the air, as a multiple of `airAttenuation`. */
  air: number;
}

export const LARGEST_ROOM = new Vector(50, 50, 25);
export const SHORTEST_SIDE: Metres = 2;

/** Bare concrete. Walls that absorbed nothing would ring for ever. */
export const LEAST_ABSORPTION = 0.01;

/** Front, back, left, right, ceiling, floor. */
export const WALL_COUNT = 6;

/** A source this far away has a gain of 1. */
export const REFERENCE_DISTANCE: Metres = 1.5;

/** Caps the gain at +12 dB. */
const NEAREST: Metres = REFERENCE_DISTANCE / 4;

/** Half a head: with less, a reflection point could fall on the listener and have no direction. */
const LISTENER_CLEARANCE: Metres = 0.1;

/** The gain 1/r of a spherical wave after a path of this length. */
export function spreading(path: Metres): number {
  return REFERENCE_DISTANCE / Math.max(path, NEAREST);
}

/** Moves a listener who is outside the room, or touches a wall, to just inside it. */
export function holdListener({ size, listener }: Shoebox): void {
  const x = size.x / 2 - LISTENER_CLEARANCE;
  const y = size.y / 2 - LISTENER_CLEARANCE;
  const z = size.z / 2 - LISTENER_CLEARANCE;
  listener.x = clamp(listener.x, -x, x);
  listener.y = clamp(listener.y, -y, y);
  listener.z = clamp(listener.z, -z, z);
}

/** Shortens a source's offset from the listener until it is in the room, so that it keeps its direction. */
export function holdSource({ size, listener }: Shoebox, offset: Vector): Vector {
  const x = Math.abs(offset.x) / (size.x / 2 - Math.sign(offset.x) * listener.x);
  const y = Math.abs(offset.y) / (size.y / 2 - Math.sign(offset.y) * listener.y);
  const z = Math.abs(offset.z) / (size.z / 2 - Math.sign(offset.z) * listener.z);
  return offset.scale(1 / Math.max(1, x, y, z));
}

/** Where a source's sound meets a wall on its way to the listener. `source` and `out` count from the listener. */
export function reflectionPoint({ size, listener }: Shoebox, source: Vector, wall: number, out = new Vector()): Vector {
  const side = wall % 2 === 0 ? 1 : -1;
  const normal = out.set(wall < 2 ? side : 0, wall >= 2 && wall < 4 ? side : 0, wall >= 4 ? side : 0);
  const fromListener = Math.abs(normal.dot(size)) / 2 - normal.dot(listener);
  const fromSource = fromListener - normal.dot(source);
  const image = normal.scale(2 * fromSource).addScaled(source, 1);
  return image.scale(fromListener / (fromListener + fromSource));
}

/** 4V/S, the mean way between two reflections. */
export function meanFreePath({ size }: Shoebox): Metres {
  return 2 / (1 / size.x + 1 / size.y + 1 / size.z);
}
