import type { Step, StoredAudio } from '../browser/pageHost.ts';
import type { Bench } from './cases.ts';
import type { Table } from './table.ts';

/** Chromium's count of the times that the output device found no audio ready. Durations are in seconds. */
interface PlaybackStats {
  underrunEvents: number;
  underrunDuration: number;
}

const CHAIN: Step[] = [
  { plugin: 'encoder', values: { room: 1 } },
  { plugin: 'gravitator', values: { gravity: 4 } },
  { plugin: 'binauralvr', values: { listener1Yaw: 30 } },
];

/** In the page: plays through the chain, or through a worklet that only copies if the chain is empty. */
async function playLive(job: { chain: Step[]; track: StoredAudio; seconds: number }): Promise<string[]> {
  const session = await host.live();
  const { context } = session;
  const stats = (): PlaybackStats => {
    const { playbackStats } = context as { playbackStats?: PlaybackStats };
    if (!playbackStats) throw new Error('This Chromium does not count dropouts: it has no playbackStats.');
    return { underrunEvents: playbackStats.underrunEvents, underrunDuration: playbackStats.underrunDuration };
  };
  const modules = await host.createChain(session, job.chain);
  const nodes: AudioNode[] = modules.map(({ audioNode }) => audioNode);
  for (const module of modules) document.body.append(await module.createGui());
  if (nodes.length === 0) {
    const copier = `registerProcessor('copy', class extends AudioWorkletProcessor {
      process([input], [output]) { input.forEach((channel, c) => output[c]?.set(channel)); return true; }
    });`;
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([copier], { type: 'text/javascript' })));
    nodes.push(new AudioWorkletNode(context, 'copy'));
  }
  (await host.play(context, job.track, true)).connect(nodes[0]);
  nodes[nodes.length - 1].connect(context.destination);

  // The counts are brought up to date once a second.
  await host.pause(2000);
  const before = stats();
  await host.pause(1000 * job.seconds);
  const after = stats();
  return [
    String(after.underrunEvents - before.underrunEvents),
    (1000 * (after.underrunDuration - before.underrunDuration)).toFixed(0),
    (1000 * context.baseLatency).toFixed(1),
  ];
}

export async function dropouts({ rig, scene, quick }: Bench): Promise<Table> {
  const seconds = quick ? 3 : 300;
  const track = rig.storeAudio(scene.slice(0, 2));
  const rows = [];
  for (const [title, chain] of Object.entries({ 'Encoder → Gravitator → BinauralVR': CHAIN, 'Pass-through': [] })) {
    const page = await rig.open(undefined, { viewport: { width: 1000, height: 2000 } });
    rows.push([title, ...(await page.evaluate(playLive, { chain, track, seconds }))]);
    await rig.closePages();
  }
  return {
    title: 'Dropouts',
    method: `A real-time context plays for ${seconds} s with every GUI open. Chromium counts the underruns of its output.`,
    head: ['case', 'dropouts', 'lost, ms', 'buffer, ms'],
    rows,
  };
}
