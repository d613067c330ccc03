/** A stretch of the timeline that is played without a jump. All in frames. */
export interface Stretch {
  /** Since the run began. */
  elapsed: number;
  /** On the timeline. */
  position: number;
  frames: number;
}

/** One spell of playing, from a position to the end or round the loop. All in frames. */
export class Run {
  constructor(
    readonly position: number,
    /** The position at which it ends, or jumps to `loopStart`. */
    readonly end: number,
    readonly loopStart?: number,
  ) {}

  positionAt(elapsed: number): number {
    const position = this.position + Math.max(0, elapsed);
    if (position < this.end) return position;
    if (this.loopStart === undefined) return this.end;
    return this.loopStart + ((position - this.end) % (this.end - this.loopStart));
  }

  /** What is played from one elapsed frame up to another. */
  stretches(from: number, to: number): Stretch[] {
    const stretches: Stretch[] = [];
    for (let elapsed = from; elapsed < to; ) {
      const position = this.positionAt(elapsed);
      const frames = Math.min(to - elapsed, this.end - position);
      if (frames <= 0) break;
      stretches.push({ elapsed, position, frames });
      elapsed += frames;
    }
    return stretches;
  }
}
