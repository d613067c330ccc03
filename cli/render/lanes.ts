import { type Seconds, wrapDegrees } from '../../shared/ambisonics/units.ts';
import type { ParameterSpec } from '../../shared/engine/parameters.ts';

/** One parameter's points, in order of time. */
export interface Lane {
  readonly id: string;
  readonly times: Seconds[];
  readonly values: number[];
  /** Whether the value moves in a straight line from each point to the next, or steps at each. */
  readonly ramps: boolean;
}

/** The value that is sent for one that a user wrote. Plugins clamp angles, so those are wrapped first. */
export function toSend(row: ParameterSpec, value: number): number {
  return row.wraps ? wrapDegrees(value) : value;
}

/** A step across ±180° goes the short way round. A whole turn, or values beyond ±180°, go as they are written. */
function travel(row: ParameterSpec, from: number, to: number): number {
  const crossesSeam = row.wraps && Math.abs(from) <= 180 && Math.abs(to) <= 180 && Math.abs(to - from) < 360;
  return crossesSeam ? wrapDegrees(to - from) : to - from;
}

/** Turns a lane into events, a stretch at a time. */
export class LanePlayer {
  /** The first point that has not been passed. */
  private next = 0;

  constructor(
    private readonly lane: Lane,
    private readonly row: ParameterSpec,
    private readonly sampleRate: number,
    /** The frames by which the plugins before this one delay the sound. */
    private readonly delay: number,
  ) {}

  /** Sends the values for frames `start` to `end`: each step at its frame, and a ramp's value at `start`. */
  play(start: number, end: number, send: (id: string, value: number, frame: number) => void): void {
    const { id, times, values, ramps } = this.lane;
    if (!ramps) {
      for (; this.next < times.length && this.frameOf(this.next) < end; this.next++) {
        send(id, toSend(this.row, values[this.next]), this.frameOf(this.next));
      }
      return;
    }
    if (this.next === times.length) return;
    while (this.next < times.length && this.frameOf(this.next) <= start) this.next++;
    if (this.next === 0) return;
    let value = values[this.next - 1];
    if (this.next < times.length) {
      const from = this.frameOf(this.next - 1);
      value += (travel(this.row, value, values[this.next]) * (start - from)) / (this.frameOf(this.next) - from);
    }
    send(id, toSend(this.row, value), start);
  }

  private frameOf(point: number): number {
    return Math.round(this.lane.times[point] * this.sampleRate) + this.delay;
  }
}
