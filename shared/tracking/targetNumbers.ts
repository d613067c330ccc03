import { type Degrees, type Seconds, toRadians } from '../ambisonics/units.ts';
import { Vector } from '../ambisonics/vector.ts';
import type { Triple } from './gap.ts';
import { MAX_TARGETS, type Targets } from './targets.ts';

/** A number rests while its last stem fades out. */
const REST_TIME: Seconds = 0.1;
/** For this long after a target has ended, its number is kept for a source that starts within this angle of it. */
const RETURN_TIME: Seconds = 30;
const RETURN_ANGLE: Degrees = 20;
const RETURN_COSINE = Math.cos(toRadians(RETURN_ANGLE));

/** Hands out the targets' numbers, counted from 0, so that a source that comes back finds its old one. */
export class TargetNumbers implements Targets {
  readonly active = new Uint8Array(MAX_TARGETS);
  readonly directions = Array.from({ length: MAX_TARGETS }, () => new Vector(1, 0, 0));
  /** [target]: the time since it ended, up to `RETURN_TIME`. */
  private readonly absences = new Float64Array(MAX_TARGETS).fill(RETURN_TIME);

  constructor(private readonly stepTime: Seconds) {}

  step(): void {
    const { absences } = this;
    for (let k = 0; k < MAX_TARGETS; k++) {
      absences[k] = this.active[k] ? 0 : Math.min(absences[k] + this.stepTime, RETURN_TIME);
    }
  }

  /** Of the first `limit` numbers, the one last used nearby, or else the one longest free. −1 if none is. */
  claim(towards: Triple, limit: number): number {
    const { absences } = this;
    let chosen = -1;
    let best = 0;
    for (let k = 0; k < limit; k++) {
      if (this.active[k] || absences[k] < REST_TIME) continue;
      const { x, y, z } = this.directions[k];
      const cosine = x * towards[0] + y * towards[1] + z * towards[2];
      const merit = absences[k] < RETURN_TIME && cosine > RETURN_COSINE ? RETURN_TIME + cosine : absences[k];
      if (merit <= best) continue;
      best = merit;
      chosen = k;
    }
    if (chosen >= 0) this.active[chosen] = 1;
    return chosen;
  }

  reset(): void {
    this.active.fill(0);
    this.absences.fill(RETURN_TIME);
  }
}
