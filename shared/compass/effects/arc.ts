import type { Radians } from '../../ambisonics/units.ts';
import { Vector } from '../../ambisonics/vector.ts';

/** The great circle from one unit vector toward another. */
export class Arc {
  /** Its length, which may be changed before `walk`. */
  angle: Radians = 0.5;
  /** How far the goal lies to the side of the start: the sine of the angle, for a goal of length 1. */
  offset = 0.5;
  private readonly tangent = new Vector();

  between(start: Vector, goal: Vector): void {
    const cosine = start.x * goal.x + start.y * goal.y + start.z * goal.z;
    const x = goal.x - cosine * start.x;
    const y = goal.y - cosine * start.y;
    const z = goal.z - cosine * start.z;
    this.tangent.set(x, y, z);
    this.offset = Math.sqrt(x * x + y * y + z * z);
    this.angle = Math.atan2(this.offset, cosine);
  }

  /** Moves the start by `angle`. To a goal that is the same or opposite there is no one way, and it stays. */
  walk(start: Vector): void {
    if (this.offset < 1e-9) return;
    const { x, y, z } = this.tangent;
    const kept = Math.cos(this.angle);
    const taken = Math.sin(this.angle) / this.offset;
    start.set(kept * start.x + taken * x, kept * start.y + taken * y, kept * start.z + taken * z);
  }
}
