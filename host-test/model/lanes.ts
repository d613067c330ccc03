import { type Seconds, wrapDegrees } from '../../shared/ambisonics/units.ts';
import type { Lane, Point } from './project.ts';

/** How a lane gets from one point to the next. */
export type Shape = Lane['shape'];

/** The way from one value to another: round the back where that is shorter for an angle. */
function distance(shape: Shape, from: number, to: number): number {
  return shape === 'angle' ? wrapDegrees(to - from) : to - from;
}

function between(shape: Shape, [t0, v0]: Point, [t1, v1]: Point, time: Seconds): number {
  if (shape === 'steps' || t1 === t0) return v0;
  const value = v0 + (distance(shape, v0, v1) * (time - t0)) / (t1 - t0);
  return shape === 'angle' ? wrapDegrees(value) : value;
}

/** How many points lie at or before a time. */
export function pointsUpTo(points: readonly Point[], time: Seconds): number {
  let low = 0;
  let high = points.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle][0] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first and last points hold outward. A lane without points leaves its parameter alone. */
export function valueAt({ points, shape }: Pick<Lane, 'points' | 'shape'>, time: Seconds): number | undefined {
  const next = pointsUpTo(points, time);
  if (next === 0) return points[0]?.[1];
  if (next === points.length) return points[next - 1][1];
  return between(shape, points[next - 1], points[next], time);
}

/** Puts a stroke, in order of time, in place of the points that it spans. */
export function overwrite(points: readonly Point[], stroke: readonly Point[]): Point[] {
  if (stroke.length === 0) return [...points];
  const [from] = stroke[0];
  const [to] = stroke[stroke.length - 1];
  return [...points.filter(([time]) => time < from), ...stroke, ...points.filter(([time]) => time > to)];
}

/** Drops the points without which the lane stays within `tolerance` (Ramer, Douglas and Peucker). */
export function simplify(points: readonly Point[], shape: Shape, tolerance: number): Point[] {
  if (shape === 'steps') return points.filter(([, value], i) => i === 0 || value !== points[i - 1][1]);
  const kept = new Set([0, points.length - 1]);
  const spans = [[0, points.length - 1]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    let worst = -1;
    let largest = tolerance;
    for (let i = first + 1; i < last; i++) {
      const [time, value] = points[i];
      const error = Math.abs(distance(shape, between(shape, points[first], points[last], time), value));
      if (error > largest) [worst, largest] = [i, error];
    }
    if (worst < 0) continue;
    kept.add(worst);
    spans.push([first, worst], [worst, last]);
  }
  return points.filter((_, i) => kept.has(i));
}

/** The lines that show a lane. An angle that passes ±180° leaves at one edge and comes back at the other. */
export function outline(points: readonly Point[], shape: Shape): Point[][] {
  const lines: Point[][] = [points.slice(0, 1)];
  for (let i = 1; i < points.length; i++) {
    const [t0, v0] = points[i - 1];
    const [t1, v1] = points[i];
    if (shape === 'steps') lines[lines.length - 1].push([t1, v0]);
    if (shape === 'angle' && Math.abs(v1 - v0) > 180) {
      const edge = Math.sign(v0 - v1) * 180;
      const time = t0 + ((t1 - t0) * (edge - v0)) / (distance(shape, v0, v1) || 1);
      lines[lines.length - 1].push([time, edge]);
      lines.push([[time, -edge]]);
    }
    lines[lines.length - 1].push(points[i]);
  }
  return lines;
}
