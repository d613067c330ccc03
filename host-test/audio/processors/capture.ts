import { channelOf, type Options, type Ports, Processor } from './ports.ts';

export interface CaptureSettings {
  channels: number;
  /** The most frames that are rendered between two `take`s. More are dropped. */
  capacity: number;
}

/** Hands what an offline context renders to the main thread, piece by piece. */
export class Capture extends Processor<{ type: 'take' }> {
  private readonly held: Float32Array[];
  private frames = 0;

  constructor({ processorOptions: { channels, capacity } }: Options<CaptureSettings>) {
    super();
    this.held = Array.from({ length: channels }, () => new Float32Array(capacity));
  }

  protected receive({ type }: { type: string }, transfer: Transferable[]): Float32Array[] | undefined {
    if (type !== 'take') return undefined;
    const taken = this.held.map((samples) => samples.slice(0, this.frames));
    transfer.push(...taken.map(({ buffer }) => buffer));
    this.frames = 0;
    return taken;
  }

  protected render(inputs: Ports, outputs: Ports): void {
    const frames = outputs[0][0].length;
    if (this.frames + frames > this.held[0].length) return;
    for (let channel = 0; channel < this.held.length; channel++) {
      const samples = channelOf(inputs, channel);
      if (samples) this.held[channel].set(samples, this.frames);
      else this.held[channel].fill(0, this.frames, this.frames + frames);
    }
    this.frames += frames;
  }
}
