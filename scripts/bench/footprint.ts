import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import type { Step, StoredAudio } from '../browser/pageHost.ts';
import type { Rig } from '../browser/rig.ts';
import { DIST } from '../paths.ts';
import { type Bench, chainOf, inputsOf } from './cases.ts';
import { median, type Table } from './table.ts';

const INSTANCES = 8;

/** The resident memory of the browser's pages after collecting garbage, in MB. Needs `ps`. */
async function residentMemory(rig: Rig, page: Page): Promise<number> {
  await page.requestGC();
  // Only this reaches the garbage of the audio thread.
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Memory.simulatePressureNotification', { level: 'critical' });
  await devTools.detach();
  await page.waitForTimeout(500);
  const session = await rig.browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
  return (
    sizes
      .trim()
      .split(/\s+/)
      .reduce((sum, size) => sum + Number(size), 0) / 1024
  );
}

/** In the page: starts the sound, and gives a function that adds one playing chain. */
async function startPlaying({ chain, inputs }: { chain: Step[]; inputs: StoredAudio[] }): Promise<() => Promise<void>> {
  const session = await host.live();
  const sources = await Promise.all(inputs.map((input) => host.play(session.context, input, true)));
  let link = 0;
  return async () => {
    link++;
    const modules = await host.createChain(
      session,
      chain.map((step) => ({ ...step, values: { ...step.values, link } })),
    );
    for (const [i, source] of sources.entries()) source.connect(modules[0].audioNode, 0, i);
    modules[modules.length - 1].audioNode.connect(session.context.destination);
    const until = session.context.currentTime + 0.5;
    while (session.context.currentTime < until) await host.pause(50);
  };
}

export async function memory({ rig, scene, cases, quick }: Bench): Promise<Table> {
  const count = quick ? 2 : INSTANCES;
  const rows = [];
  for (const each of cases) {
    const page = await rig.open();
    const chain = chainOf(each);
    const add = await page.evaluateHandle(startPlaying, {
      chain,
      inputs: inputsOf(each, scene).map((audio) => rig.storeAudio(audio)),
    });
    const empty = await residentMemory(rig, page);
    await add.evaluate((addOne) => addOne());
    const first = await residentMemory(rig, page);
    for (let i = 1; i < count; i++) await add.evaluate((addOne) => addOne());
    const further = ((await residentMemory(rig, page)) - first) / (count - 1);
    rows.push([each.title, ...[first - empty, further].map((size) => (size / chain.length).toFixed(1)), '32']);
    await rig.closePages();
  }
  return {
    title: 'Memory',
    method: `The growth of the page's resident memory for each playing instance, up to ${count} in one context. The first also brings the code and the data that all share.`,
    head: ['case', 'first, MB', 'each further, MB', 'aim'],
    rows,
  };
}

/** In the page: the milliseconds until the first instance and then a second one can play. */
async function timesToReady({ step, sampleRate }: { step: Step; sampleRate: number }): Promise<number[]> {
  const session = await host.live(sampleRate);
  const times = [];
  for (let i = 0; i < 2; i++) {
    const start = performance.now();
    await host.create(session, step);
    times.push(performance.now() - start);
  }
  return times;
}

export async function ready({ rig, cases, quick }: Bench): Promise<Table> {
  const turns = quick ? 1 : 5;
  const rows = [];
  for (const { title, step } of cases) {
    const row = [title];
    for (const sampleRate of [48000, 44100]) {
      const runs = [];
      for (let i = 0; i < turns; i++) {
        runs.push(await (await rig.open()).evaluate(timesToReady, { step, sampleRate }));
        await rig.closePages();
      }
      row.push(
        ...[runs.map(([first]) => first), runs.map(([, next]) => next)].map((times) => median(times).toFixed(0)),
      );
    }
    rows.push([...row, '300']);
  }
  return {
    title: 'Time to ready',
    method: `From the import, over loopback with an empty cache, until the instance has its settings. Medians of ${turns}, in ms.`,
    head: ['case', 'first at 48 kHz', 'next', 'first at 44.1 kHz', 'next', 'aim'],
    rows,
  };
}

export async function download({ rig, cases }: Bench): Promise<Table> {
  const rows = [];
  for (const { title, step } of cases) {
    const paths = new Set<string>();
    const stop = rig.onSiteRequest((path) => paths.add(path));
    await (await rig.open()).evaluate(async (sent) => {
      document.body.append(await (await host.create(await host.offline(), sent)).createGui());
    }, step);
    await rig.closePages();
    stop();
    const files = await Promise.all([...paths].map((path) => readFile(join(DIST, path))));
    const size = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
    rows.push([title, String(paths.size), (size / 1000).toFixed(0), '1000']);
  }
  return {
    title: 'Download',
    method: 'Every file that is fetched for an instance and its GUI, compressed with gzip.',
    head: ['case', 'files', 'kB', 'aim'],
    rows,
  };
}
