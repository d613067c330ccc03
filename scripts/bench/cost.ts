import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { channelsOfOrder } from '../../shared/ambisonics/harmonics.ts';
import type { Step, StoredAudio } from '../browser/pageHost.ts';
import type { Audio, Rig } from '../browser/rig.ts';
import { ROOT } from '../paths.ts';
import { type Bench, type Case, chainOf, inputsOf, RATE } from './cases.ts';
import { median, type Table } from './table.ts';

export interface Run {
  /** A chain of plugins, or the address of Omnitone. */
  subject: Step[] | string;
  inputs: StoredAudio[];
  frames: number;
}

/** In the page: the time of an offline render, in percent of the audio's length. */
export async function shareOfCore({ subject, inputs, frames }: Run): Promise<number> {
  const session = await host.offline(2, frames);
  const { context } = session;
  const nodes =
    typeof subject === 'string' ? [] : (await host.createChain(session, subject)).map((each) => each.audioNode);
  let [first, last]: AudioNode[] = [nodes[0], nodes[nodes.length - 1]];
  if (typeof subject === 'string') {
    const { createFOARenderer, createHOARenderer } = (await import(subject)).default;
    const peer =
      inputs[0].channels === 4 ? createFOARenderer(context) : createHOARenderer(context, { ambisonicOrder: 3 });
    await peer.initialize();
    const [cos, sin] = [Math.cos(0.5), Math.sin(0.5)];
    peer.setRotationMatrix3([cos, 0, -sin, sin * sin, cos, sin * cos, cos * sin, -sin, cos * cos]);
    [first, last] = [peer.input, peer.output];
  }
  for (const [i, input] of inputs.entries()) (await host.play(context, input, true)).connect(first, 0, i);
  last.connect(context.destination);
  const start = performance.now();
  await context.startRendering();
  const elapsed = performance.now() - start;
  for (const node of nodes) node.destroy();
  return (100 * elapsed) / ((1000 * frames) / context.sampleRate);
}

/** Runs the two in turns, so that a change in the machine's speed hits both. Gives their medians and their ratio's. */
async function compare(rig: Rig, first: Run, second: Run, turns: number): Promise<string[]> {
  const page = await rig.open();
  const pairs = [];
  for (let i = 0; i < turns; i++)
    pairs.push([await page.evaluate(shareOfCore, first), await page.evaluate(shareOfCore, second)]);
  await rig.closePages();
  const figures = [pairs.map(([a]) => a), pairs.map(([, b]) => b), pairs.map(([a, b]) => a / b)];
  return figures.map((values) => median(values).toFixed(2));
}

export function runOf(rig: Rig, each: Case, scene: Audio, seconds: number): Run {
  const inputs = inputsOf(each, scene).map((audio) => rig.storeAudio(audio));
  return { subject: chainOf(each, seconds), inputs, frames: seconds * RATE };
}

export async function cost({ rig, scene, cases, quick }: Bench): Promise<Table> {
  const [seconds, turns] = quick ? [1, 1] : [20, 5];
  const omnitone = rig.store(await readFile(join(ROOT, 'node_modules/omnitone/build/omnitone.esm.js')), '.js');
  const rows = [];
  for (const each of cases) {
    const ours = runOf(rig, each, scene, seconds);
    const inputs = [rig.storeAudio(scene.slice(0, channelsOfOrder(each.peerOrder ?? 3)))];
    const figures = await compare(rig, ours, { ...ours, subject: omnitone, inputs }, turns);
    rows.push([each.title, ...figures, each.costLimit.toFixed(1)]);
  }
  return {
    title: 'Cost',
    method: `Offline renders of ${seconds} s in Chromium, in turns with Omnitone's linear binaural decoder at the same order. Medians of ${turns}.`,
    head: ['case', '% of a core', 'Omnitone, %', 'ratio', 'aim'],
    rows,
  };
}

export async function silence({ rig, scene, cases, quick }: Bench): Promise<Table> {
  const [seconds, turns] = quick ? [1, 1] : [60, 3];
  // The sound comes first, so that what rings on, and any denormals that it leaves, are paid for.
  const fading = scene.map((channel) => {
    const padded = new Float32Array(seconds * RATE);
    padded.set(channel.subarray(0, padded.length / 60));
    return padded;
  });
  const rows = [];
  for (const each of cases) {
    const figures = await compare(rig, runOf(rig, each, fading, seconds), runOf(rig, each, scene, seconds), turns);
    rows.push([each.title, ...figures, '1']);
  }
  return {
    title: 'Silence',
    method: `Offline renders of ${seconds} s in Chromium: silence after a moment of sound, in turns with sound throughout. Medians of ${turns}.`,
    head: ['case', 'silence, % of a core', 'sound, %', 'ratio', 'aim'],
    rows,
  };
}
