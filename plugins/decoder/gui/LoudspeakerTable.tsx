import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { sphereGrid } from '../../../shared/ambisonics/grids.ts';
import { type Layout, LOUDSPEAKER_RANGES, type Loudspeaker } from '../../../shared/ambisonics/layout.ts';
import { decibelsToGain, powerToDecibels } from '../../../shared/ambisonics/units.ts';
import { direction, type Vector } from '../../../shared/ambisonics/vector.ts';
import { elevationAngle, float, fullAngle, integer, type ParameterTable } from '../../../shared/engine/parameters.ts';
import type { PluginView } from '../../../shared/engine/pluginView.ts';
import { ViewContext } from '../../../shared/ui/hooks.ts';
import { type Direction, directionOf, NumberBox, Row } from '../../../shared/ui/index.ts';
import { type Editor, nameOf } from './editor.ts';

const FIELDS = ['channel', 'azimuth', 'elevation', 'radius', 'gain'] as const;
type Field = (typeof FIELDS)[number];

/** Gains are shown in decibels, and the lowest stands for 0. */
const SILENT = -60;

function fieldsOf(name: string, loudspeaker: Loudspeaker): ParameterTable<Field> {
  const { channel, radius, gain } = LOUDSPEAKER_RANGES;
  const gainHelp = loudspeaker.imaginary ? 'How much of its sound its neighbours get.' : 'Evens out its level.';
  return {
    channel: integer(`${name} number`, { ...channel, default: loudspeaker.channel }, 'A number in use is swapped.'),
    azimuth: fullAngle(`${name} azimuth`, 0, 'Positive to the left.'),
    elevation: elevationAngle(`${name} elevation`, 0, 'Positive upward.'),
    radius: float(`${name} distance`, { ...radius, default: 1, unit: 'm', exponent: 4 }, 'From the listener.'),
    gain: float(
      `${name} gain`,
      { min: SILENT, max: powerToDecibels(gain.max ** 2), default: 0, unit: 'dB' },
      `${gainHelp} ${SILENT} dB is silence.`,
    ),
  };
}

/** Presents one loudspeaker as parameters, so that its numbers drag, step and take typing as all others do. */
function useLoudspeakerView(editor: Editor, index: number): PluginView<Field> {
  const loudspeaker = editor.layout.loudspeakers[index];
  return useMemo(
    () => ({
      ...editor.view,
      parameters: fieldsOf(nameOf(loudspeaker, index), loudspeaker),
      value: (id) => (id === 'gain' ? Math.max(powerToDecibels(loudspeaker.gain ** 2), SILENT) : loudspeaker[id]),
      setValues({ gain, ...rest }) {
        editor.change(index, gain === undefined ? rest : { ...rest, gain: gain > SILENT ? decibelsToGain(gain) : 0 });
      },
    }),
    [loudspeaker, index],
  );
}

function LoudspeakerRow({ editor, index }: { editor: Editor; index: number }): VNode {
  const row = useRef<HTMLTableRowElement>(null);
  const selected = index === editor.selected;
  const { imaginary } = editor.layout.loudspeakers[index];

  // `scrollIntoView` would scroll the host's page as well.
  useLayoutEffect(() => {
    const list = row.current?.closest('.loudspeakers');
    if (!selected || !row.current || !list) return;
    const { offsetTop, offsetHeight } = row.current;
    const lowest = offsetTop + offsetHeight - list.clientHeight;
    list.scrollTop = Math.max(Math.min(list.scrollTop, offsetTop - offsetHeight), lowest);
  }, [selected]);

  return (
    <ViewContext.Provider value={useLoudspeakerView(editor, index)}>
      <tr ref={row} data-selected={selected || undefined} onFocusIn={() => editor.select(index)}>
        {FIELDS.map((id) => (
          <td key={id}>
            {imaginary && id === 'channel' && <abbr title="Imaginary: it fills a hole, and has no output.">i</abbr>}
            {!(imaginary && (id === 'channel' || id === 'radius')) && <NumberBox id={id} />}
          </td>
        ))}
      </tr>
    </ViewContext.Provider>
  );
}

/** Of some directions, the one that is farthest from every loudspeaker, in whole degrees. */
function emptiest(layout: Layout, candidates: Vector[]): Direction {
  const places = layout.loudspeakers.map(({ azimuth, elevation }) => direction(azimuth, elevation));
  const crowding = (candidate: Vector): number => Math.max(...places.map((place) => place.dot(candidate)));
  const { azimuth, elevation } = directionOf(candidates.reduce((a, b) => (crowding(b) < crowding(a) - 1e-9 ? b : a)));
  return { azimuth: Math.round(azimuth), elevation: Math.round(elevation) };
}

export function LoudspeakerTable({ editor }: { editor: Editor }): VNode {
  const { layout, selected } = editor;
  const chosen = selected === undefined ? undefined : layout.loudspeakers[selected];

  function add(imaginary: boolean): void {
    const horizon = Array.from({ length: 72 }, (_, i) => direction(5 * i, 0));
    const { azimuth, elevation } = emptiest(layout, imaginary ? [direction(0, -90), ...sphereGrid(100)] : horizon);
    editor.add(azimuth, elevation, imaginary);
  }

  return (
    <>
      <div class="loudspeakers">
        <table class="slots">
          <thead>
            <tr>
              <th style={{ width: '46px' }}>Channel</th>
              <th>Azimuth</th>
              <th>Elevation</th>
              <th>Distance</th>
              <th>Gain</th>
            </tr>
          </thead>
          <tbody>
            {layout.loudspeakers.map((_, index) => (
              <LoudspeakerRow key={index} editor={editor} index={index} />
            ))}
          </tbody>
        </table>
      </div>
      <Row>
        <button type="button" class="button" onClick={() => add(false)}>
          Add
        </button>
        <button type="button" class="button" title="Fills a hole, and has no output." onClick={() => add(true)}>
          Add imaginary
        </button>
        <button
          type="button"
          class="button"
          disabled={selected === undefined}
          onClick={() => selected !== undefined && editor.remove(selected)}
        >
          Remove
        </button>
        <button
          type="button"
          class="button"
          title="Plays noise on the selected loudspeaker."
          disabled={chosen?.imaginary !== false}
          onClick={() => chosen && editor.view.companions.layout.playTestNoise(chosen.channel)}
        >
          Test
        </button>
      </Row>
    </>
  );
}
