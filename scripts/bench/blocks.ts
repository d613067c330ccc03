import type { Rig } from '../browser/rig.ts';
import { type Bench, RATE } from './cases.ts';
import { type Run, runOf, shareOfCore } from './cost.ts';
import { mean, median, quantile, type Table } from './table.ts';

const BLOCK = 128;

/** A span in Chromium's trace: its start, and the processor time of its thread, in µs. */
interface Span {
  name: string;
  ts: number;
  tdur?: number;
}

/** The µs that each block spends in the worklets. A worklet has no clock fine enough, but the browser's trace has. */
async function blockTimes(rig: Rig, run: Run): Promise<number[]> {
  const page = await rig.open();
  await rig.browser.startTracing(page, { categories: ['-*', 'disabled-by-default-audio-worklet'] });
  await page.evaluate(shareOfCore, run);
  const spans: Span[] = JSON.parse(String(await rig.browser.stopTracing())).traceEvents;
  await rig.closePages();

  const calls = spans.filter(({ name }) => name === 'AudioWorkletProcessor::Process').sort((a, b) => a.ts - b.ts);
  const times = Array<number>(run.frames / BLOCK).fill(0);
  const perBlock = run.subject.length;
  if (calls.length !== times.length * perBlock) {
    throw new Error(`The trace has ${calls.length} calls of a processor for ${times.length} blocks.`);
  }
  for (const [i, { tdur = 0 }] of calls.entries()) times[Math.floor(i / perBlock)] += tdur;
  return times;
}

export async function blocks({ rig, scene, cases, quick }: Bench): Promise<Table> {
  const [warmUp, seconds, turns] = quick ? [1, 1, 1] : [8, 24, 3];
  const rows = [];
  for (const each of cases) {
    const run = runOf(rig, each, scene, warmUp + seconds);
    const renders: number[][] = [];
    for (let i = 0; i < turns; i++) renders.push((await blockTimes(rig, run)).slice((warmUp * RATE) / BLOCK));
    const times = renders[0].map((_, block) => median(renders.map((render) => render[block])));
    const [usual, slow] = [mean(times), quantile(times, 0.999)];
    const worst = Math.max(...renders.map((render) => quantile(render, 0.999) / mean(render)));
    rows.push([each.title, usual.toFixed(0), slow.toFixed(0), (slow / usual).toFixed(2), '4', worst.toFixed(2)]);
  }
  return {
    title: 'Block time',
    method: `Processor time for each block of ${BLOCK} frames, from Chromium's trace of ${seconds} s after ${warmUp} s of warming up. Each block takes its median of ${turns} renders, which leaves out the machine's interruptions; the last column keeps them.`,
    head: ['case', 'mean, µs', '99.9th percentile, µs', 'ratio', 'aim', 'worst single render'],
    rows,
  };
}
