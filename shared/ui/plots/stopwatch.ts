import type { Seconds } from '../../ambisonics/units.ts';

/** Lets drawings ease by the clock, so that they lag no more on a busy machine that skips frames. */
export class Stopwatch {
  private last = Number.NEGATIVE_INFINITY;

  /** The time since the last call, which is infinite at the first. */
  lap(): Seconds {
    const before = this.last;
    this.last = performance.now() / 1000;
    return this.last - before;
  }
}
