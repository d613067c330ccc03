/** A small WAM host that runs in the rig's page, as the global `host`. It knows the plugins only by their URLs. */
import type { WamNode, WamParameterDataMap, WebAudioModule } from '@webaudiomodules/api';
import { addFunctionModule, initializeWamHost } from '@webaudiomodules/sdk';

export interface Step {
  /** A folder of the build, or the URL of any WAM. */
  plugin: string;
  state?: unknown;
  values?: Record<string, number>;
  events?: [time: number, id: string, value: number][];
  /** The index of another step, to which this one's events go. */
  eventsTo?: number;
}

/** Planar 32-bit floats that the rig's server holds. */
export interface StoredAudio {
  url: string;
  channels: number;
}

export interface PageJob {
  chain: Step[];
  /** One for each input of the first plugin. */
  inputs: StoredAudio[];
  /** Where the result goes. */
  result: StoredAudio;
  frames: number;
  sampleRate: number;
  blockSize: number;
  /** The output of the last plugin that is recorded. */
  output: number;
}

export interface Session<Context extends BaseAudioContext = BaseAudioContext> {
  context: Context;
  group: string;
}

/** The address of the build, on another origin than the page. */
const site = document.documentElement.dataset.site ?? '';

async function load(plugin: string): Promise<typeof WebAudioModule> {
  return (await import(plugin.includes('/') ? plugin : `${site}plugins/${plugin}/index.js`)).default;
}

async function session<Context extends BaseAudioContext>(context: Context): Promise<Session<Context>> {
  const [group] = await initializeWamHost(context);
  return { context, group };
}

function offline(
  channels = 2,
  frames = 128,
  sampleRate = 48000,
  blockSize = 128,
): Promise<Session<OfflineAudioContext>> {
  const options = { numberOfChannels: channels, length: frames, sampleRate, renderSizeHint: blockSize };
  const context = new OfflineAudioContext(options);
  context.destination.channelInterpretation = 'discrete';
  return session(context);
}

function live(sampleRate = 48000): Promise<Session<AudioContext>> {
  return session(new AudioContext({ sampleRate }));
}

function setValues(node: WamNode, values: Record<string, number>): Promise<void> {
  const updates = Object.entries(values).map(([id, value]) => [id, { id, value, normalized: false }]);
  return node.setParameterValues(Object.fromEntries(updates) as WamParameterDataMap);
}

async function getValues(node: WamNode): Promise<Record<string, number>> {
  return Object.fromEntries(Object.values(await node.getParameterValues(false)).map(({ id, value }) => [id, value]));
}

async function create({ context, group }: Session, step: Step): Promise<WebAudioModule> {
  const module = await (await load(step.plugin)).createInstance(group, context, step.state);
  if (step.values) await setValues(module.audioNode, step.values);
  for (const [time, id, value] of step.events ?? []) {
    module.audioNode.scheduleEvents({ type: 'wam-automation', time, data: { id, value, normalized: false } });
  }
  return module;
}

/** Creates the plugins and connects each to the next. */
async function createChain(within: Session, chain: Step[]): Promise<WebAudioModule[]> {
  const modules: WebAudioModule[] = [];
  for (const step of chain) modules.push(await create(within, step));
  for (const [i, { eventsTo }] of chain.entries()) {
    if (i > 0) modules[i - 1].audioNode.connect(modules[i].audioNode);
    if (eventsTo !== undefined) modules[i].audioNode.connectEvents(modules[eventsTo].instanceId);
  }
  return modules;
}

/** A source that has been started, and is not yet connected. */
async function play(context: BaseAudioContext, audio: StoredAudio, loop = false): Promise<AudioBufferSourceNode> {
  const samples = new Float32Array(await (await fetch(audio.url)).arrayBuffer());
  const length = samples.length / audio.channels;
  const buffer = new AudioBuffer({ numberOfChannels: audio.channels, length, sampleRate: context.sampleRate });
  for (let c = 0; c < audio.channels; c++) buffer.copyToChannel(samples.subarray(c * length, (c + 1) * length), c);
  const source = new AudioBufferSourceNode(context, { buffer, loop });
  source.start();
  return source;
}

/** Gives the latency of the chain, in frames. */
async function render(job: PageJob): Promise<number> {
  const within = await offline(job.result.channels, job.frames, job.sampleRate, job.blockSize);
  const nodes = (await createChain(within, job.chain)).map((module) => module.audioNode);
  for (const [i, input] of job.inputs.entries()) (await play(within.context, input)).connect(nodes[0], 0, i);
  nodes[nodes.length - 1].connect(within.context.destination, job.output);
  // The answers also show that the events have reached the audio thread.
  const delays = await Promise.all(nodes.map((node) => node.getCompensationDelay()));
  const rendered = await within.context.startRendering();
  const body = new Blob(Array.from({ length: job.result.channels }, (_, c) => rendered.getChannelData(c)));
  await fetch(job.result.url, { method: 'PUT', body });
  for (const node of nodes) node.destroy();
  return delays.reduce((sum, delay) => sum + delay, 0);
}

function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

const pageHost = {
  site,
  load,
  offline,
  live,
  create,
  createChain,
  setValues,
  getValues,
  play,
  render,
  pause,
  addFunctionModule,
};

declare global {
  var host: typeof pageHost;
}

globalThis.host = pageHost;
