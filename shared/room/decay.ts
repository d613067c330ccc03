import { sphereGrid } from '../ambisonics/grids.ts';
import { type Seconds, SPEED_OF_SOUND } from '../ambisonics/units.ts';
import { Vector } from '../ambisonics/vector.ts';
import { OCTAVES } from '../engine/commonParameters.ts';
import { airAttenuation } from './air.ts';
import { holdSource, reflectionPoint, type Shoebox, WALL_COUNT } from './shoebox.ts';

/** Decibels for each neper of power. */
const DECIBELS = 10 / Math.LN10;

/** The power lost in one octave at each reflection, in nepers. A wall that absorbs everything counts as 200 dB. */
export function wallLoss(room: Shoebox, band: number): number {
  return -Math.log(Math.max(1 - room.absorption[band], 1e-20));
}

/** The power lost in one octave over each metre, in nepers. */
export function airLoss(room: Shoebox, band: number): number {
  return (room.air * airAttenuation(OCTAVES[band])) / DECIBELS;
}

/** By octave: the time in which a scattering delay network falls by 60 dB, with one reflection in each mean link. */
export function networkDecayTimes(room: Shoebox, source: Vector): Seconds[] {
  const held = holdSource(room, new Vector().copy(source));
  const nodes = Array.from({ length: WALL_COUNT }, (_, wall) => reflectionPoint(room, held, wall));
  const lengths = nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z)));
  const link = lengths.reduce((sum, length) => sum + length) / lengths.length;
  return OCTAVES.map(
    (_, band) => 60 / (DECIBELS * SPEED_OF_SOUND * (wallLoss(room, band) / link + airLoss(room, band))),
  );
}

const DIRECTIONS = sphereGrid(500);

/**
 * When the energy that is still to come from the images has fallen by `decibels`. Sound along the room's length meets
 * fewer walls than sound across it, so each direction has its own rate, and the sum is no straight line.
 */
export function imageFallTime(room: Shoebox, band: number, decibels: number): Seconds {
  const { size } = room;
  const [wall, air] = [wallLoss(room, band), airLoss(room, band)];
  const rates = DIRECTIONS.map(
    ({ x, y, z }) =>
      SPEED_OF_SOUND * (air + wall * (Math.abs(x) / size.x + Math.abs(y) / size.y + Math.abs(z) / size.z)),
  );
  const wanted = Math.log(rates.reduce((sum, rate) => sum + 1 / rate, 0)) - decibels / DECIBELS;
  // The logarithm of the energy is convex in time, so Newton's method closes in from below.
  let time = 0;
  for (let step = 0; step < 5; step++) {
    let energy = 0;
    let power = 0;
    for (const rate of rates) {
      const share = Math.exp(-rate * time);
      power += share;
      energy += share / rate;
    }
    time += ((Math.log(energy) - wanted) * energy) / power;
  }
  return time;
}

/** By octave: the decay time of the image method, from the fall between −5 and −25 dB (T20). */
export function imageDecayTimes(room: Shoebox): Seconds[] {
  return OCTAVES.map((_, band) => 3 * (imageFallTime(room, band, 25) - imageFallTime(room, band, 5)));
}
