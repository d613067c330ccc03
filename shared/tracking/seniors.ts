import { toRadians } from '../ambisonics/units.ts';
import { gap } from './gap.ts';
import { CANDIDATE, type Track } from './track.ts';

/**
 * Reflections spill a source's estimates all round it. A junior track must show more evidence than these shares of each
 * target's: the first anywhere, and the second within the angle, or within so many of the target's deviations.
 */
const FAR_SPILL = 0.01;
const NEAR_SPILL = 0.5;
const SPILL_ANGLE = toRadians(14);
const SPILL_DEVIATIONS = 3.5;

/** No target starts nearer to another than this, or than so many of that one's standard deviations. */
const BIRTH_DISTANCE = toRadians(12);
const BIRTH_DEVIATIONS = 4;

/** Two tracks lie on top of each other within so many of their standard deviations. */
const CROWD_DEVIATIONS = 2;

/** How a track stands among its seniors: targets come before candidates, and then more evidence before less. */
export class Seniors {
  /** How much of the track's support and activity may have spilt from senior targets. */
  support = 0.5;
  activity = 0.5;
  /** Whether a senior lies on top of it, and whether a senior target is too near for it to become one. */
  crowding = false;
  near = false;

  survey(track: Track, tracks: readonly Track[]): void {
    this.support = 0;
    this.activity = 0;
    this.crowding = false;
    this.near = false;
    for (let i = 0; i < tracks.length; i++) {
      const other = tracks[i];
      const peers = (other.target === CANDIDATE) === (track.target === CANDIDATE);
      if (!other.alive || !(peers ? other.total > track.total : track.target === CANDIDATE)) continue;
      const squaredAngle = gap.between(track.position, other.position).squared;
      if (squaredAngle < CROWD_DEVIATIONS ** 2 * (track.spread + other.spread)) this.crowding = true;
      if (other.target === CANDIDATE) continue;

      const reach = BIRTH_DEVIATIONS ** 2 * (other.spread + other.positionVariance);
      if (squaredAngle < Math.max(reach, BIRTH_DISTANCE ** 2)) this.near = true;
      const width = Math.max(SPILL_DEVIATIONS ** 2 * other.scatter, SPILL_ANGLE ** 2);
      const spill = FAR_SPILL + NEAR_SPILL * Math.exp(-squaredAngle / (2 * width));
      this.support += spill * other.support;
      this.activity += spill * other.activity;
    }
  }
}
