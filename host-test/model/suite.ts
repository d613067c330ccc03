import { LAYOUTS } from '../../shared/ambisonics/builtInLayouts.ts';
import { FORMATS } from '../../shared/ambisonics/formats.ts';
import { channelsOfOrder, orderOfChannel } from '../../shared/ambisonics/harmonics.ts';
import { fromIemLayout } from '../../shared/ambisonics/iemLayout.ts';
import { channelCount } from '../../shared/ambisonics/layout.ts';
import { MAX_INPUT_ORDER } from '../../shared/compass/frame.ts';
import { SLOTS } from '../../shared/engine/parameters.ts';
import { isRecord } from '../../shared/files/text.ts';
import { STEREO } from './conversions.ts';
import type { Signal } from './wiring.ts';

/** What the WAM API tells of a loaded plugin. */
export interface PluginFacts {
  /** The descriptor's. */
  identifier: string;
  inputs: number;
  outputs: number;
  /** In frames. */
  latency: number;
  values: Readonly<Record<string, number>>;
  state: unknown;
}

/** What WAM has no words for: the meaning of a plugin's channels. It rests on published parameters and state. */
export interface Role {
  name: string;
  /** The most channels that it reads from an input. */
  takes: number;
  gives(facts: PluginFacts, input: Signal): Signal;
  /** The end of a sentence, if the input is not what it expects. */
  objects?(input: Signal, facts: PluginFacts): string | undefined;
  /** The parameters that, unless they are 0, make it depend on more than the last seconds; `true` if it always does. */
  remembers: string[] | true;
}

const BINAURAL: Signal = { kind: 'binaural', channels: 2 };
const STEMS: Signal = { kind: 'stems', channels: SLOTS.length };
const SCENE_CHANNELS = channelsOfOrder(MAX_INPUT_ORDER);

function sceneOut({ values }: PluginFacts): Signal {
  return values.monitor ? BINAURAL : { kind: 'scene', channels: channelsOfOrder(values.outputOrder) };
}

function wantsScene({ kind }: Signal): string | undefined {
  return kind === 'scene' || kind === 'plain' ? undefined : 'but takes a scene, mono or stereo.';
}

function wantsSources({ kind }: Signal): string | undefined {
  return kind === 'scene' ? 'but takes each channel as a source.' : undefined;
}

/** A plugin that takes a scene. Mono and stereo count as one. */
function onScene(name: string, gives: Role['gives'], remembers: Role['remembers'] = []): Role {
  return { name, takes: SCENE_CHANNELS, gives, objects: wantsScene, remembers };
}

/** The channels of the scene as the plugin reads it. Mono and stereo become third order. */
function sameOrder({ values }: PluginFacts, input: Signal): number {
  if (input.channels <= 2) return channelsOfOrder(values.inputOrder || 3);
  const onBus = orderOfChannel(input.channels - 1);
  return channelsOfOrder(Math.min(values.inputOrder || onBus, onBus));
}

function loudspeakers({ values, state }: PluginFacts): Signal {
  const custom = isRecord(state) && isRecord(state.companions) ? state.companions.layout : undefined;
  const layout = Object.values(LAYOUTS)[values.layout - 1] ?? (custom ? fromIemLayout(custom) : LAYOUTS.stereo);
  return { kind: 'speakers', channels: channelCount(layout) };
}

function turnedScene(facts: PluginFacts, input: Signal): Signal {
  const { microphones, outputFormat: format } = facts.values;
  if (microphones) return STEREO;
  const channels = Math.min(sameOrder(facts, input), channelsOfOrder(FORMATS[format].maxOrder));
  return { kind: 'scene', channels, format };
}

/** By folder. */
export const SUITE = {
  binauralvr: onScene('BinauralVR', () => BINAURAL),
  gravitator: onScene('Gravitator', sceneOut, ['follow', 'scatterRate']),
  sidechain: { ...onScene('SideChain', sceneOut), takes: channelsOfOrder(3) },
  tracker: onScene('Tracker', ({ values }) => (values.stereoMix ? STEREO : STEMS), true),
  spatedit: {
    ...onScene('SpatEdit', sceneOut, ['follow']),
    gives(facts, input) {
      if (facts.values.role === 1) return sceneOut(facts);
      return facts.values.send === 0 ? STEMS : { kind: 'scene', channels: sameOrder(facts, input) };
    },
    objects: (input, { values }) => (values.role === 0 ? wantsScene(input) : undefined),
  },
  encoder: { name: 'Encoder', takes: SLOTS.length, gives: sceneOut, objects: wantsSources, remembers: ['room'] },
  scene: onScene('Scene', turnedScene),
  decoder: onScene('Decoder', loudspeakers),
} satisfies Record<string, Role>;

export type SuiteName = keyof typeof SUITE;

const ROLES = new Map<string, Role>(Object.entries(SUITE).map(([name, role]) => [`org.compass-wam.${name}`, role]));

/** `undefined` for any other maker's plugin. */
export function roleOf(facts: PluginFacts | undefined): Role | undefined {
  return facts && ROLES.get(facts.identifier);
}

/** The other half of a pair of SpatEdits, by insert. */
export function partnerOf(insertId: string, facts: ReadonlyMap<string, PluginFacts>): string | undefined {
  const own = facts.get(insertId);
  const pairs = (other: PluginFacts): boolean =>
    [own, other].every((half) => roleOf(half) === SUITE.spatedit) &&
    other.values.link === own?.values.link &&
    other.values.role !== own?.values.role;
  return [...facts].find(([, other]) => pairs(other))?.[0];
}

export function suiteUrl(name: SuiteName): string {
  return `plugins/${name}/index.js`;
}

/** The ordinary effect that comes with the studio. */
export const ECHO = { url: 'studio/echo.wam.js', name: 'Echo' };

/** The plugins that are served with the studio, and so load without asking. */
export const OWN_PLUGINS = [
  ...Object.entries(SUITE).map(([folder, { name }]) => ({ url: suiteUrl(folder as SuiteName), name })),
  ECHO,
];
