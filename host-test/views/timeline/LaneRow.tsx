import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { laneKey, removeLane, setLane } from '../../model/edits.ts';
import { outline, overwrite, pointsUpTo, valueAt } from '../../model/lanes.ts';
import { describeValue, rangeOf } from '../../model/parameters.ts';
import { findInsert, type Lane, type Point, placeOf } from '../../model/project.ts';
import type { Range } from '../../model/take.ts';
import { IconButton } from '../controls.tsx';
import { usePolled, useStudio } from '../hooks.ts';
import { clockText } from '../time.ts';
import { type LaneEditor, pointAt, pressKey, pressLane } from './laneEditing.ts';
import { shareAt, type View } from './view.ts';

/** With more points in view than this, only the line is drawn. */
const MOST_DOTS = 150;
const HELP =
  'Drag to draw, click to add a point, and double-click one to remove it. Keys: Enter adds a point at the playhead, ← and → choose one, ↑ and ↓ set it, Shift with ← or → moves it, and Delete removes it.';

function extent(points: Point[]): Range {
  const widen = ({ min, max }: Range, [, value]: Point): Range => ({
    min: Math.min(min, value),
    max: Math.max(max, value),
  });
  return points.reduce(widen, { min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY });
}

/** For a lane whose plugin is missing, so that it can still be seen. */
function rangeOfPoints({ points, shape }: Lane): Range {
  return shape === 'angle' ? { min: -180, max: 180 } : extent([[0, 0], [0, 1], ...points]);
}

/** The part of the range around the points, if they fill so little of it that the lane would look flat. */
function closeUp(shape: Lane['shape'], points: Point[], limits: Range): Range {
  const { min, max } = extent(points);
  const span = max - min;
  if (shape !== 'ramps' || !(span > 0 && span < (limits.max - limits.min) / 5)) return limits;
  return { min: Math.max(limits.min, min - span / 4), max: Math.min(limits.max, max + span / 4) };
}

/** In a box of 1000 by 100. */
function place([time, value]: Point, view: View, { min, max }: Range): string {
  return `${(1000 * shareAt(view, time)).toFixed(1)} ${((100 * (max - value)) / (max - min || 1)).toFixed(1)}`;
}

function paths(lane: Lane, view: View, range: Range): { line: string; dots: string } {
  const { points, shape } = lane;
  if (points.length === 0) return { line: '', dots: '' };
  const end = view.start + view.span;
  const inView = points.slice(pointsUpTo(points, view.start - 1e-6), pointsUpTo(points, end));
  const edge = (time: number): Point => [time, valueAt(lane, time) ?? 0];
  const lines = outline([edge(view.start), ...inView, edge(end)], shape);
  return {
    line: lines.map((line) => `M${line.map((point) => place(point, view, range)).join('L')}`).join(''),
    dots: inView.length > MOST_DOTS ? '' : inView.map((point) => `M${place(point, view, range)}h0`).join(''),
  };
}

export function LaneRow({ lane, view }: { lane: Lane; view: View }): VNode {
  const { store, session, transport } = useStudio();
  const [selected, setSelected] = useState<number>();
  const insert = findInsert(store.project, lane.insert);
  const plugin = session.plugin(lane.insert);
  const info = plugin?.info[lane.parameter];
  const limits = info ? rangeOf(info) : rangeOfPoints(lane);
  const label = info?.label || lane.parameter;
  const idle = plugin?.facts.values[lane.parameter] ?? limits.min;

  const stroke = transport.recorder.take.strokes.get(laneKey(lane));
  // The scale follows the points, except under the user's hand, where it must stand still.
  const [held, setHeld] = useState<Range>();
  const [showsAll, setShowsAll] = useState(false);
  const close = closeUp(lane.shape, stroke ? [...lane.points, ...stroke.points] : lane.points, limits);
  const range = showsAll ? limits : (held ?? close);
  const recorded = usePolled(() => stroke?.points.length, undefined, 100);
  const { line, dots } = useMemo(
    () => paths({ ...lane, points: stroke ? overwrite(lane.points, stroke.points) : lane.points }, view, range),
    [lane, stroke, recorded, view.start, view.span, range.min, range.max],
  );
  const now = usePolled(
    () => describeValue(info, stroke?.points.at(-1)?.[1] ?? valueAt(lane, transport.position) ?? idle),
    '',
    100,
  );
  const point = selected === undefined ? undefined : lane.points[selected];
  const readout = point ? `${describeValue(info, point[1])} at ${clockText(point[0], 2)}` : now;

  const editor: LaneEditor = {
    lane,
    range,
    limits,
    whole: !!info && info.type !== 'float',
    view,
    set(points, index, gesture) {
      setSelected(index);
      if (points !== lane.points) store.edit(setLane({ ...lane, points }), gesture);
    },
  };

  return (
    <div class="row lane" data-recording={stroke ? true : undefined}>
      <header>
        <button
          type="button"
          class="title"
          title={insert && placeOf(store.project, insert)}
          onClick={() => store.show(lane.insert)}
        >
          {label} <small>{insert?.name}</small>
        </button>
        <span class="readout">{readout}</span>
        {close !== limits && (
          <IconButton
            icon="tall"
            label={`Show the whole range of ${label}`}
            pressed={showsAll}
            onClick={() => setShowsAll(!showsAll)}
          />
        )}
        <IconButton icon="close" label={`Remove the lane of ${label}`} onClick={() => store.edit(removeLane(lane))} />
      </header>
      <div class="strip">
        <div
          class="curve"
          role="slider"
          tabIndex={0}
          aria-label={`Lane of ${label}`}
          aria-valuemin={limits.min}
          aria-valuemax={limits.max}
          aria-valuenow={point?.[1] ?? idle}
          aria-valuetext={readout}
          title={HELP}
          onPointerDown={(event) => event.button === 0 && pressLane(editor, event)}
          onDblClick={(event) => {
            const index = pointAt(editor, event);
            if (index >= 0) editor.set(lane.points.toSpliced(index, 1), undefined);
          }}
          onKeyDown={(event) => pressKey(editor, event, selected, transport.position, idle) && event.preventDefault()}
          onFocus={() => setHeld(close)}
          onBlur={() => {
            setSelected(undefined);
            setHeld(undefined);
          }}
        >
          <svg viewBox="0 0 1000 100" preserveAspectRatio="none" aria-hidden="true">
            {range.min < 0 && <path class="zero" d={`M${place([view.start, 0], view, range)}H1000`} />}
            <path class="line" d={line} />
            {!stroke && <path class="dots" d={dots} />}
            {point && <path class="dots selected" d={`M${place(point, view, range)}h0`} />}
          </svg>
          {line === '' && <span class="help">Draw here, or record a gesture</span>}
        </div>
      </div>
    </div>
  );
}
