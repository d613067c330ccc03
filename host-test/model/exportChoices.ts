import { FORMAT_NAMES } from '../../shared/ambisonics/formats.ts';
import { describeSignal } from './conversions.ts';
import { mapInserts } from './edits.ts';
import { HEARD, planGraph, type Tap } from './plan.ts';
import type { Project } from './project.ts';
import { type PluginFacts, roleOf } from './suite.ts';

type Facts = ReadonlyMap<string, PluginFacts>;

/** One file that a project can be exported as. */
export interface ExportChoice {
  tap: Tap;
  /** Also the end of the file's name. */
  kind: 'binaural' | 'stereo' | 'loudspeakers' | 'ambisonic' | 'stems';
  label: string;
  /** Whether it fits an `.amb` file. */
  amb: boolean;
  /** What to render: the project, with `monitor` off if a scene is wanted. */
  project: Project;
}

/** `monitor` is for listening: it hides the very scene that an Ambisonic export is after. */
function withoutMonitors(project: Project, facts: Facts): [Project, Facts] {
  const monitors = new Set([...facts].filter(([, of]) => roleOf(of) && 'monitor' in of.values).map(([id]) => id));
  const lanes = project.lanes.filter((lane) => !(monitors.has(lane.insert) && lane.parameter === 'monitor'));
  const off = <Holder extends { values: object }>(id: string, holder: Holder): Holder =>
    monitors.has(id) ? { ...holder, values: { ...holder.values, monitor: 0 } } : holder;
  return [
    { ...mapInserts(project, (insert) => off(insert.id, insert)), lanes },
    new Map([...facts].map(([id, of]) => [id, off(id, of)])),
  ];
}

function choiceOf(tap: Tap, project: Project): ExportChoice {
  const { signal, pair } = tap;
  const kinds = {
    binaural: 'binaural',
    plain: 'stereo',
    speakers: 'loudspeakers',
    scene: 'ambisonic',
    stems: 'stems',
  } as const;
  let label = `What you hear: ${describeSignal(signal)}`;
  if (signal.kind === 'stems') label = `Stems: one a channel, ${tap.label}`;
  if (signal.kind === 'scene') {
    const what = `${describeSignal(signal)} in ${FORMAT_NAMES[signal.format ?? 0]}`;
    label = `Ambisonic: ${what}${pair ? ' with head-locked stereo' : ''}, from ${tap.label}`;
  }
  const amb = signal.kind === 'scene' && signal.channels <= 16 && !signal.format && !pair;
  return { tap, kind: kinds[signal.kind], label, amb, project };
}

export function exportChoices(project: Project, facts: Facts): ExportChoice[] {
  const [unmonitored, itsFacts] = withoutMonitors(project, facts);
  const isScene = (tap: Tap): boolean => tap.signal.kind === 'scene' && tap.id !== HEARD;
  const [heard, ...others] = planGraph(project, facts).taps;
  const scenes = planGraph(unmonitored, itsFacts).taps.filter(isScene);
  return [
    choiceOf(heard, project),
    ...scenes.map((tap) => choiceOf(tap, unmonitored)),
    ...others.filter((tap) => !isScene(tap)).map((tap) => choiceOf(tap, project)),
  ];
}
