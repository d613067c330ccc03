import { clamp, type Seconds, wrapDegrees } from '../../../shared/ambisonics/units.ts';
import { placeIn, startDrag } from '../../../shared/ui/gestures.ts';
import { overwrite, pointsUpTo, valueAt } from '../../model/lanes.ts';
import type { Lane, Point } from '../../model/project.ts';
import { type Range, tidyStroke } from '../../model/take.ts';
import { shareAt, timeAt, type View } from './view.ts';

/** Screen pixels within which a press takes hold of a point. */
const REACH = 7;

/** What the pointer and the keys act on. */
export interface LaneEditor {
  lane: Lane;
  /** What the lane's height shows, and what the parameter can take. */
  range: Range;
  limits: Range;
  /** Whether the parameter takes whole numbers only. */
  whole: boolean;
  view: View;
  /** `selected` is the index of the point that the keys act on next. */
  set(points: Point[], selected: number | undefined, gesture?: unknown): void;
}

function conform({ lane, limits, whole }: LaneEditor, value: number): number {
  if (lane.shape === 'angle') return Number(wrapDegrees(value).toFixed(1));
  const held = clamp(value, limits.min, limits.max);
  return whole ? Math.round(held) : Number(held.toPrecision(4));
}

/** A point never passes its neighbours. */
function moved(editor: LaneEditor, index: number, [time, value]: Point): Point[] {
  const { points } = editor.lane;
  const held = clamp(Number(time.toFixed(3)), points[index - 1]?.[0] ?? 0, points[index + 1]?.[0] ?? Infinity);
  return points.with(index, [held, conform(editor, value)]);
}

function add(editor: LaneEditor, [time, value]: Point): void {
  const at = Number(time.toFixed(3));
  const points = overwrite(editor.lane.points, [[at, conform(editor, value)]]);
  editor.set(points, pointsUpTo(points, at) - 1);
}

/** The index of the point under the pointer, or −1. */
export function pointAt({ lane, range, view }: LaneEditor, event: MouseEvent): number {
  const strip = event.currentTarget as HTMLElement;
  const { x, y } = placeIn(strip, event);
  const distanceTo = ([time, value]: Point): number =>
    Math.hypot(
      (shareAt(view, time) - x) * strip.clientWidth,
      ((range.max - value) / (range.max - range.min) - y) * strip.clientHeight,
    );
  const nearest = lane.points.reduce(
    (best, point, i) => (distanceTo(point) < distanceTo(lane.points[best]) ? i : best),
    0,
  );
  return lane.points.length > 0 && distanceTo(lane.points[nearest]) <= REACH ? nearest : -1;
}

/** A drag moves the point under it, or else draws. A click adds a point. An angle goes on round past the edge. */
export function pressLane(editor: LaneEditor, press: PointerEvent): void {
  const { lane, range, view } = editor;
  const strip = press.currentTarget as HTMLElement;
  const pointOf = (event: PointerEvent): Point => {
    const { x, y } = placeIn(strip, event);
    return [timeAt(view, x), conform(editor, range.max - y * (range.max - range.min))];
  };
  const index = pointAt(editor, press);
  strip.focus();
  if (index >= 0) {
    const move = (event: PointerEvent): void => editor.set(moved(editor, index, pointOf(event)), index, press);
    startDrag(press, { move, click: () => editor.set(lane.points, index) });
    return;
  }
  let last = pointOf(press);
  let stroke = [last];
  const draw = (event: PointerEvent): void => {
    const next = pointOf(event);
    stroke = overwrite(stroke, next[0] === last[0] ? [next] : [last, next].sort(([a], [b]) => a - b));
    last = next;
    const tidied = tidyStroke(stroke, lane.shape, range);
    const outside = lane.points.filter(([time]) => time < stroke[0][0] || time > stroke[stroke.length - 1][0]);
    editor.set(overwrite(outside, tidied), undefined, press);
  };
  startDrag(press, { move: draw, click: () => add(editor, last) });
}

/** Returns whether the key was for the lane. `fallback` is the value of a lane without points. */
export function pressKey(
  editor: LaneEditor,
  event: KeyboardEvent,
  selected: number | undefined,
  playhead: Seconds,
  fallback: number,
): boolean {
  const { lane, range, view } = editor;
  const { points } = lane;
  const right = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
  const up = Number(event.key === 'ArrowUp') - Number(event.key === 'ArrowDown');
  if (event.key === 'Enter') {
    add(editor, [playhead, valueAt(lane, playhead) ?? fallback]);
  } else if (selected === undefined || !points[selected]) {
    if (right === 0 && up === 0) return false;
    editor.set(points, Math.max(0, pointsUpTo(points, playhead) - 1));
  } else if (event.key === 'Delete' || event.key === 'Backspace') {
    editor.set(points.toSpliced(selected, 1), Math.max(0, selected - 1));
  } else if (right !== 0 && !event.shiftKey) {
    editor.set(points, clamp(selected + right, 0, points.length - 1));
  } else if (right !== 0 || up !== 0) {
    const step = editor.whole ? 1 : (range.max - range.min) / (event.shiftKey ? 360 : 36);
    const [time, value] = points[selected];
    editor.set(moved(editor, selected, [time + (right * view.span) / 100, value + up * step]), selected);
  } else return false;
  return true;
}
