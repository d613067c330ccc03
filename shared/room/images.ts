import { type Metres, SPEED_OF_SOUND } from '../ambisonics/units.ts';
import { Vector } from '../ambisonics/vector.ts';
import { randomAt } from '../engine/random.ts';
import { holdSource, type Shoebox, spreading } from './shoebox.ts';

/** One mirror image of a source. */
export interface Image {
  /** A unit vector from the listener. */
  readonly from: Vector;
  readonly path: Metres;
  readonly bounces: number;
  /** Signed, and without the losses to walls and air. */
  readonly gain: number;
}

/** Enough to break up the orderly rows that cause sweeping echoes (De Sena, Antonello, Moonen, van Waterschoot 2015). */
const DISPLACEMENT: Metres = 0.08;

/** Images that all push the same way pile up at low frequencies, and the decay comes out half as long again. */
const BOUNCES_IN_PHASE = 2;

/** Images for each metre of path: 24,000 a second, which is far denser than the ear can resolve. */
const DENSEST = 24000 / SPEED_OF_SOUND;

/** The random numbers that each image draws. */
const DRAWS = { path: 0, sign: 1, latePath: 2, lateSign: 3, height: 4, azimuth: 5 };

function randomSign(random: number): number {
  return random < 0.5 ? -1 : 1;
}

/** Every image nearer than `reach`. Its random numbers belong to its cell, so a small move changes little. */
function latticeImages(room: Shoebox, source: Vector, reach: Metres, seed: number): Image[] {
  const { size, listener } = room;
  const position = holdSource(room, new Vector().copy(source)).addScaled(listener, 1);
  const row = (axis: 'x' | 'y' | 'z'): { cell: number; offset: Metres }[] => {
    const last = Math.ceil(reach / size[axis]) + 1;
    return Array.from({ length: 2 * last + 1 }, (_, index) => {
      const cell = index - last;
      return { cell, offset: cell * size[axis] + (cell % 2 === 0 ? 1 : -1) * position[axis] - listener[axis] };
    });
  };
  const [xs, ys, zs] = [row('x'), row('y'), row('z')];
  const images: Image[] = [];
  for (const x of xs) {
    for (const y of ys) {
      for (const z of zs) {
        const exact = Math.hypot(x.offset, y.offset, z.offset);
        const bounces = Math.abs(x.cell) + Math.abs(y.cell) + Math.abs(z.cell);
        if (bounces === 0 || exact >= reach) continue;
        const cell = (x.cell * 1024 + y.cell) * 1024 + z.cell;
        // First reflections stay where they are: they tell the room's shape, and six make no sweep.
        const displacement = bounces === 1 ? 0 : DISPLACEMENT * (2 * randomAt(seed, cell, DRAWS.path) - 1);
        const sign = bounces <= BOUNCES_IN_PHASE ? 1 : randomSign(randomAt(seed, cell, DRAWS.sign));
        const path = exact + displacement;
        images.push({
          from: new Vector(x.offset, y.offset, z.offset).normalise(),
          path,
          bounces,
          gain: sign * spreading(path),
        });
      }
    }
  }
  return images;
}

/** A random sample of the images between two distances, each with the energy of all that it stands for. */
function sampledImages({ size, listener }: Shoebox, nearest: Metres, reach: Metres, seed: number): Image[] {
  const volume = size.x * size.y * size.z;
  return Array.from({ length: Math.floor((reach - nearest) * DENSEST) }, (_, index) => {
    const path = nearest + (index + randomAt(seed, index, DRAWS.latePath)) / DENSEST;
    const height = 2 * randomAt(seed, index, DRAWS.height) - 1;
    const azimuth = 2 * Math.PI * randomAt(seed, index, DRAWS.azimuth);
    const radius = Math.sqrt(1 - height * height);
    const from = new Vector(radius * Math.cos(azimuth), radius * Math.sin(azimuth), height);
    const walls = (axis: 'x' | 'y' | 'z'): number =>
      Math.abs(Math.round((listener[axis] + path * from[axis]) / size[axis]));
    const weight = Math.sqrt((4 * Math.PI * path * path) / volume / DENSEST);
    const gain = randomSign(randomAt(seed, index, DRAWS.lateSign)) * weight * spreading(path);
    return { from, path, bounces: walls('x') + walls('y') + walls('z'), gain };
  });
}

/**
 * The randomised image method: the reflections of a source, at an offset from the listener, with paths up to `reach`.
 * Their number grows with the cube of the path, so the far ones are sampled.
 */
export function randomisedImages(room: Shoebox, source: Vector, reach: Metres, seed: number): Image[] {
  const { x, y, z } = room.size;
  const crowded = Math.min(Math.sqrt((DENSEST * x * y * z) / (4 * Math.PI)), reach);
  return latticeImages(room, source, crowded, seed).concat(sampledImages(room, crowded, reach, seed));
}
