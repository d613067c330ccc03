import { MERGE, SOURCES, SPLIT } from '../../plugins/spatedit/parameters.ts';
import { AMBIX, FORMAT_NAMES, FORMATS } from '../../shared/ambisonics/formats.ts';
import { channelsOfOrder } from '../../shared/ambisonics/harmonics.ts';
import { MAX_INPUT_ORDER } from '../../shared/compass/frame.ts';
import { SLOTS } from '../../shared/engine/parameters.ts';
import type { Stage } from './stage.ts';

/** What the channels are at some point of a chain. */
export interface Signal {
  readonly kind: 'scene' | 'binaural' | 'loudspeakers' | 'stems' | 'plain';
  readonly channels: number;
  /** An index of `FORMAT_NAMES`. */
  readonly format: number;
}

/** The order at which plugins encode one or two channels. */
const TRACK_ORDER = 3;
const SIDECHAIN_ORDER = 3;

/** The highest order that a stage reads, or `undefined` if it takes its channels as sources or stems. */
export function orderTaken(stage: Stage): number | undefined {
  const chosen = stage.value('inputOrder');
  if (chosen === undefined || stage.value('role') === MERGE) return undefined;
  const highest = stage.name === 'sidechain' ? SIDECHAIN_ORDER : MAX_INPUT_ORDER;
  return Math.min(chosen || highest, highest, FORMATS[stage.value('inputFormat') ?? AMBIX].maxOrder);
}

/** Engines find the input's order from its sound, but a file's width must be known before any has been heard. */
function channelsHandedOn(stage: Stage, incoming: Signal, format: number): number {
  const order =
    incoming.channels > 2 ? Math.ceil(Math.sqrt(incoming.channels)) - 1 : stage.value('inputOrder') || TRACK_ORDER;
  return channelsOfOrder(Math.min(order, orderTaken(stage) ?? order, FORMATS[format].maxOrder));
}

export function signalAfter(stage: Stage, incoming: Signal): Signal {
  if (stage.plan.listenOnly) return incoming;
  const { name, usedChannels: channels } = stage;
  const format = stage.value('outputFormat') ?? AMBIX;
  if (name === 'binauralvr' || stage.value('monitor')) return { kind: 'binaural', channels, format };
  if (stage.value('role') === SPLIT) {
    if (stage.value('send') === SOURCES) return { kind: 'stems', channels, format };
    return { kind: 'scene', channels: channelsHandedOn(stage, incoming, format), format };
  }
  if (name === 'decoder' || stage.value('microphones') || stage.value('stereoMix'))
    return { kind: 'loudspeakers', channels, format };
  if (name === 'tracker') return { kind: 'stems', channels, format };
  return { kind: 'scene', channels: name === 'scene' ? channelsHandedOn(stage, incoming, format) : channels, format };
}

function unplacedChannels(encoder: Stage, channels: number, isSteered: boolean): string[] {
  const isPlaced = (n: number): boolean => {
    const id = `marker${n}Active`;
    return (
      n <= SLOTS.length && (isSteered || encoder.value(id) === 1 || encoder.plan.lanes.some((lane) => lane.id === id))
    );
  };
  const unplaced = Array.from({ length: channels }, (_, i) => i + 1).filter((n) => !isPlaced(n));
  return unplaced.length > 0
    ? [`encoder leaves out the channels without an active marker: ${unplaced.join(', ')}.`]
    : [];
}

/** What a stage will not hear of a signal, or will take for something else. */
export function lossesAt(stage: Stage, { kind, channels, format }: Signal, isSteered: boolean): string[] {
  const { name } = stage;
  const order = orderTaken(stage);
  if (order === undefined) return name === 'encoder' ? unplacedChannels(stage, channels, isSteered) : [];
  if (channels <= 2) return [];
  if (kind !== 'scene')
    return kind === 'binaural'
      ? [`${name} gets the first listener only.`]
      : [`${name} takes a scene, but gets ${kind}.`];
  const losses: string[] = [];
  const expected = stage.value('inputFormat') ?? AMBIX;
  if (format !== AMBIX && format !== expected)
    losses.push(`${name} gets ${FORMAT_NAMES[format]}, but reads it as ${FORMAT_NAMES[expected]}.`);
  const heard = channelsOfOrder(order);
  if (channels > heard)
    losses.push(`${name} reads up to order ${order}, so channels ${heard + 1} to ${channels} are left out.`);
  return losses;
}

/** Such as "order 3 AmbiX" or "12 loudspeaker channels". */
export function describeSignal({ kind, channels, format }: Signal): string {
  if (kind === 'scene') return `order ${Math.sqrt(channels) - 1} ${FORMAT_NAMES[format]}`;
  if (kind === 'binaural') return channels > 2 ? `binaural for ${channels / 2} listeners` : 'binaural';
  return `${channels} ${kind === 'stems' ? 'stems' : 'channels'}`;
}
