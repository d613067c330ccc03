import { SLOTS } from '../../shared/engine/parameters.ts';
import type { Step } from '../browser/pageHost.ts';
import type { Audio, Rig } from '../browser/rig.ts';

export const RATE = 48000;

export interface Case {
  title: string;
  step: Step;
  /** The channels of the scene that go to each input. */
  inputs: number[];
  /** The most that it should cost, over Omnitone's linear binaural decoder. */
  costLimit: number;
  /** The order at which Omnitone is run beside it. 3 by default. */
  peerOrder?: number;
  /** What it feeds and needs to do its whole work. Both are measured together. */
  partner?: Step;
  /** Whether the first listener's head turns all the time. */
  turning?: boolean;
}

/** What every section is given. */
export interface Bench {
  rig: Rig;
  /** Third-order AmbiX, which is looped. */
  scene: Audio;
  cases: Case[];
  /** Runs so briefly that the figures only show that the benchmark works. */
  quick: boolean;
}

const binaural = { plugin: 'binauralvr', values: { listener1Yaw: 30 } };
const crowd = { listenerCount: 8, ...Object.fromEntries(SLOTS.map((n) => [`listener${n}Yaw`, 20 * n])) };

export const CASES: Case[] = [
  { title: 'BinauralVR, order 3', step: binaural, inputs: [16], costLimit: 1 },
  { title: 'BinauralVR, turning head', step: binaural, inputs: [16], costLimit: 2.5, turning: true },
  { title: 'BinauralVR, order 1', step: binaural, inputs: [4], costLimit: 2.5, peerOrder: 1 },
  { title: 'BinauralVR, 8 listeners', step: { plugin: 'binauralvr', values: crowd }, inputs: [16], costLimit: 2.5 },
  {
    title: 'Gravitator',
    step: { plugin: 'gravitator', values: { gravity: 4, marker1Azimuth: 30 } },
    inputs: [16],
    costLimit: 1.5,
  },
  { title: 'SideChain', step: { plugin: 'sidechain' }, inputs: [16, 16], costLimit: 2.5 },
  { title: 'Tracker', step: { plugin: 'tracker' }, inputs: [16], costLimit: 1.5 },
  {
    title: 'SpatEdit, split and merge',
    step: { plugin: 'spatedit', values: { marker2Active: 1, marker3Active: 1 } },
    partner: { plugin: 'spatedit', values: { role: 1 } },
    inputs: [16],
    costLimit: 2.5,
  },
  {
    title: 'Encoder, 2 sources in a network room',
    step: { plugin: 'encoder', values: { room: 1 } },
    inputs: [2],
    costLimit: 2.5,
  },
  { title: 'Scene', step: { plugin: 'scene', values: { yaw: 30, pitch: 10 } }, inputs: [16], costLimit: 2.5 },
  { title: 'Decoder to 7.1.4', step: { plugin: 'decoder', values: { layout: 6 } }, inputs: [16], costLimit: 2.5 },
];

/** A head tracker's reports, 50 a second, of a head that sways by ±60°. */
function headTurns(seconds: number): Step['events'] {
  return Array.from({ length: 50 * seconds }, (_, i) => [i / 50, 'listener1Yaw', 60 * Math.sin(i / 50)]);
}

/** With the automation for so many seconds. */
export function chainOf({ step, partner, turning }: Case, seconds = 0): Step[] {
  const first = turning ? { ...step, events: headTurns(seconds) } : step;
  return partner ? [first, partner] : [first];
}

/** A second input gets the scene backward in time, so that the two differ. */
export function inputsOf({ inputs }: Case, scene: Audio): Audio[] {
  return inputs.map((channels, i) => scene.slice(0, channels).map((channel) => (i ? channel.toReversed() : channel)));
}
