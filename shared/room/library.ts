/** The rooms' part of the package's public maths: plain data in and out. See docs/rooms.md. */
import { MAX_ORDER } from '../ambisonics/harmonics.ts';
import type { Degrees, Hertz, Metres, Seconds } from '../ambisonics/units.ts';
import { direction, Vector } from '../ambisonics/vector.ts';
import { OCTAVES } from '../engine/commonParameters.ts';
import { imageDecayTimes } from './decay.ts';
import { imageResponse } from './imageResponse.ts';
import { shapeResponse } from './responseShape.ts';
import {
  holdListener,
  LARGEST_ROOM,
  LEAST_ABSORPTION,
  REFERENCE_DISTANCE,
  SHORTEST_SIDE,
  type Shoebox,
} from './shoebox.ts';

export interface Room {
  readonly length: Metres;
  readonly width: Metres;
  readonly height: Metres;
  /** The share of the energy that the walls absorb: one number, or one for each octave from 63 Hz to 16 kHz. */
  readonly absorption: number | readonly number[];
  /** 1, the default, is air at 20 °C and 50 % humidity, and 0 is none. */
  readonly airAbsorption?: number;
}

export interface RoomResponseOptions {
  /** From the listener, at an elevation of 0 and 1.5 m unless given. A source outside is held at the wall. */
  readonly source: { readonly azimuth: Degrees; readonly elevation?: Degrees; readonly distance?: Metres };
  /** From the centre of the room. */
  readonly listener: readonly [x: Metres, y: Metres, z: Metres];
  readonly sampleRate: Hertz;
  readonly seed?: number;
}

function within(name: string, value: number, lowest: number, highest: number): number {
  if (typeof value === 'number' && value >= lowest && value <= highest) return value;
  throw new RangeError(`The ${name} must be from ${lowest} to ${highest}, not ${value}.`);
}

function wholeWithin(name: string, value: number, lowest: number, highest: number): number {
  if (!Number.isInteger(value)) throw new RangeError(`The ${name} must be a whole number, not ${value}.`);
  return within(name, value, lowest, highest);
}

function shoeboxOf({ length, width, height, absorption, airAbsorption = 1 }: Room): Shoebox {
  const shares = typeof absorption === 'number' ? OCTAVES.map(() => absorption) : absorption;
  if (shares?.length !== OCTAVES.length) {
    throw new RangeError(`The absorption must be one number, or ${OCTAVES.length} for the octaves from 63 Hz.`);
  }
  return {
    size: new Vector(
      within('length', length, SHORTEST_SIDE, LARGEST_ROOM.x),
      within('width', width, SHORTEST_SIDE, LARGEST_ROOM.y),
      within('height', height, SHORTEST_SIDE, LARGEST_ROOM.z),
    ),
    listener: new Vector(),
    absorption: Float64Array.from(shares, (share) => within('absorption', share, LEAST_ABSORPTION, 1)),
    air: within('air absorption', airAbsorption, 0, 4),
  };
}

/** By octave from 63 Hz to 16 kHz: the decay time (T20) of `roomResponse`. */
export function roomDecayTimes(room: Room): Seconds[] {
  return imageDecayTimes(shoeboxOf(room));
}

/** The impulse response of a room by the randomised image method, with the direct sound: AmbiX [channel][frame]. */
export function roomResponse(order: number, room: Room, options: RoomResponseOptions): Float32Array[] {
  const { source, listener, sampleRate, seed = 1 } = options;
  const { azimuth, elevation = 0, distance = REFERENCE_DISTANCE } = source;
  const shoebox = shoeboxOf(room);
  for (const [index, axis] of (['x', 'y', 'z'] as const).entries()) {
    const half = shoebox.size[axis] / 2;
    shoebox.listener[axis] = within(`listener's ${axis}`, listener[index], -half, half);
  }
  holdListener(shoebox);
  const offset = direction(within('azimuth', azimuth, -360, 360), within('elevation', elevation, -90, 90));
  offset.scale(within('distance', distance, 0.01, 1000));
  wholeWithin('order', order, 1, MAX_ORDER);
  wholeWithin('seed', seed, 0, 2 ** 31 - 1);
  const shape = shapeResponse(shoebox, 1, order, within('sample rate', sampleRate, 8000, 384000));
  return imageResponse(shoebox, offset, { order, sampleRate, shape, seed });
}
