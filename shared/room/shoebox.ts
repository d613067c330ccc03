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

/** Turns the lengths of paths, in place, into the gains 1/r of spherical waves at their ends. */
export function spread(paths: Float64Array): Float64Array {
  for (let index = 0; index < paths.length; index++)
    paths[index] = REFERENCE_DISTANCE / Math.max(paths[index], NEAREST);
  return paths;
}

const ONE_PATH = new Float64Array(1);

/** The same for one path. Not for the audio thread, where the fractions that cross a call may be allocated. */
export function spreading(path: Metres): number {
  ONE_PATH[0] = path;
  return spread(ONE_PATH)[0];
}

/** Writes the distance between two points into `distances`. */
export function measure(a: Vector, b: Vector, distances: Float64Array, index: number): void {
  distances[index] = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);
}

/** Where the listener is, among offsets from the listener. */
export const HERE = new Vector();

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
  const excess = Math.max(1, x, y, z);
  offset.x /= excess;
  offset.y /= excess;
  offset.z /= excess;
  return offset;
}

/** Where a source's sound meets a wall on its way to the listener. `source` and `out` count from the listener. */
export function reflectionPoint({ size, listener }: Shoebox, source: Vector, wall: number, out = new Vector()): Vector {
  const side = wall % 2 === 0 ? 1 : -1;
  const normalX = wall < 2 ? side : 0;
  const normalY = wall >= 2 && wall < 4 ? side : 0;
  const normalZ = wall >= 4 ? side : 0;
  const fromCentre = (wall < 2 ? size.x : wall < 4 ? size.y : size.z) / 2;
  const fromListener = fromCentre - normalX * listener.x - normalY * listener.y - normalZ * listener.z;
  const fromSource = fromListener - normalX * source.x - normalY * source.y - normalZ * source.z;
  // The point lies on the line to the source's mirror image.
  const share = fromListener / (fromListener + fromSource);
  out.x = share * (source.x + 2 * fromSource * normalX);
  out.y = share * (source.y + 2 * fromSource * normalY);
  out.z = share * (source.z + 2 * fromSource * normalZ);
  return out;
}
