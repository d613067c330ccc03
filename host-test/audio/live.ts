import type { Seconds } from '../../shared/ambisonics/units.ts';
import { BUS_WIDTH } from '../../shared/engine/engine.ts';
import { planGraph } from '../model/plan.ts';
import type { Insert, Project } from '../model/project.ts';
import { Graph } from './graph.ts';
import { Rack } from './rack.ts';

/** The sound dips for about this long on each side of a change of wiring, which would otherwise click. */
const DIP: Seconds = 0.012;

/** A project's plugins and graph on the sound card. */
export class Live {
  readonly graph: Graph;
  private readonly gate: GainNode;

  private constructor(
    readonly context: AudioContext,
    readonly rack: Rack,
  ) {
    this.graph = new Graph(rack);
    this.gate = new GainNode(context, { channelInterpretation: 'discrete' });
    this.gate.connect(context.destination);
  }

  static async create(sampleRate: number): Promise<Live> {
    // The default buffer is too short for a chain of parametric plugins on a laptop; a head tracker can bear this one.
    const context = new AudioContext({ sampleRate, latencyHint: 0.025 });
    return new Live(context, await Rack.create(context));
  }

  /** A sentence, if the sound card cannot play all the channels. */
  get deviceWarning(): string | undefined {
    const needed = Math.min(this.graph.plan?.output.signal.channels ?? 0, BUS_WIDTH);
    const available = this.context.destination.maxChannelCount;
    if (needed <= available || available === 0) return undefined;
    return `The sound card has ${available} channels and the output needs ${needed}, so you hear only the first ${available}. An export holds them all.`;
  }

  /** Brings plugins and wiring into step with the project. `inserts` are those whose code may be loaded. */
  async follow(project: Project, inserts: Insert[]): Promise<void> {
    const unwanted = await this.rack.follow(inserts);
    const plan = planGraph(project, this.rack.facts);
    if (!this.graph.matches(plan, project)) {
      const { context, gate } = this;
      gate.gain.cancelScheduledValues(0);
      gate.gain.setTargetAtTime(0, context.currentTime, DIP / 5);
      // The audio thread works a whole buffer at a time, so the fade may begin that much later.
      const wait = DIP + context.baseLatency;
      if (context.state === 'running') await new Promise((resume) => setTimeout(resume, 1000 * wait));
      this.graph.rewire(plan, project);
      this.graph.output?.connect(gate);
      this.fitDevice(plan.output.signal.channels);
      gate.gain.setTargetAtTime(1, context.currentTime + wait + plan.output.latency / context.sampleRate, DIP / 5);
    }
    this.graph.adopt(plan, project);
    for (const plugin of unwanted) plugin.destroy();
  }

  async close(): Promise<void> {
    this.graph.unwire();
    this.rack.destroy();
    await this.context.close();
  }

  private fitDevice(channels: number): void {
    const { destination } = this.context;
    const count = Math.min(Math.max(channels, 2), destination.maxChannelCount, BUS_WIDTH);
    if (count > 0 && count !== destination.channelCount) destination.channelCount = count;
    // A mono device gets both ears, and any other gets channel n on output n.
    destination.channelInterpretation = count === 1 ? 'speakers' : 'discrete';
  }
}
