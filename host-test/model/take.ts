import type { Seconds } from '../../shared/ambisonics/units.ts';
import { type Edit, laneKey, setLane } from './edits.ts';
import { overwrite, simplify, valueAt } from './lanes.ts';
import { findInsert, type Lane, type Point } from './project.ts';

/** A value that stood still for longer than this is held until the next one, not ramped toward it. */
const PAUSE: Seconds = 0.15;
/** The time that the first step after a pause is given. */
const STEP: Seconds = 0.02;

/** The range of a lane's parameter. */
export interface Range {
  min: number;
  max: number;
}

/** Thins a stroke to 0.1 % of the range, and rounds it to what a project file needs. */
export function tidyStroke(points: Point[], shape: Lane['shape'], { min, max }: Range): Point[] {
  const thinned = simplify(points, shape, (max - min) / 1000);
  return thinned.map(([time, value]) => [Number(time.toFixed(3)), Number(value.toPrecision(6))]);
}

/** What is being recorded. A parameter is taken over at its first change, and held until the take ends. */
export class Take {
  /** By lane. */
  readonly strokes = new Map<string, Lane & { range: Range }>();

  /** `before` is the parameter's value until now, which counts at its first change only. */
  add(lane: Omit<Lane, 'points'>, range: Range, time: Seconds, value: number, before: number): void {
    const stroke = this.strokes.get(laneKey(lane)) ?? { ...lane, range, points: [] };
    this.strokes.set(laneKey(lane), stroke);
    const [last, held] = stroke.points.at(-1) ?? [Number.NEGATIVE_INFINITY, before];
    if (time - last > PAUSE && time > STEP) stroke.points.push([time - STEP, held]);
    stroke.points.push([Math.max(time, last), value]);
  }

  /** Writes the strokes over the lanes, up to the time at which the take ended. */
  finish(end: Seconds): Edit {
    return (project) =>
      [...this.strokes.values()].reduce((edited, { range, ...stroke }) => {
        if (!findInsert(project, stroke.insert)) return edited;
        const old = project.lanes.find((lane) => laneKey(lane) === laneKey(stroke));
        const [last, held] = stroke.points[stroke.points.length - 1];
        const points: Point[] = [...stroke.points, [Math.max(end, last), held]];
        // What the lane held after the take stays as it was.
        const resume = Math.max(end, last) + STEP;
        if (old?.points.some(([time]) => time > resume)) points.push([resume, valueAt(old, resume) ?? held]);
        const merged = overwrite(old?.points ?? [], tidyStroke(points, stroke.shape, range));
        return setLane({ ...stroke, points: merged })(edited);
      }, project);
  }
}
