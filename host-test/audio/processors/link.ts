import type { LinkSpec, Route } from '../../model/wiring.ts';
import { channelOf, type Options, type Ports, Processor } from './ports.ts';

export type LinkSettings = LinkSpec & { gain: number };
export type LinkMessage = { type: 'gain'; gain: number } | { type: 'report' };

/** What has passed since the last report. */
export interface LinkReport {
  /** Of the first two channels, and of all the others. */
  peaks: [number, number, number];
  /** The channels that last arrived on input 0. */
  arrived: number;
}

/** The share of the way to a new gain that each block goes: about 10 ms to 1/e. */
const GAIN_GLIDE = 0.25;

/** Routes, delays by whole frames, and scales. A `DelayNode` would interpolate, and cannot hold 64 channels. */
export class Link extends Processor<LinkMessage> {
  private readonly settings: LinkSettings;
  private readonly routes: Route[];
  private readonly lines: Float32Array[];
  private head = 0;
  private gain: number;
  private readonly report: LinkReport = { peaks: [0, 0, 0], arrived: 0 };
  /** Peaks cost nothing until someone asks for them. */
  private metered = false;

  constructor({ processorOptions: settings }: Options<LinkSettings>) {
    super();
    const { channels, routes, delay, gain } = settings;
    this.settings = settings;
    this.routes = routes ?? Array.from({ length: channels }, (_, channel) => [channel, channel, 1]);
    this.lines = Array.from({ length: delay > 0 ? channels : 0 }, () => new Float32Array(delay));
    this.gain = gain;
  }

  protected receive(message: LinkMessage): LinkReport | undefined {
    if (message.type === 'gain') this.settings.gain = message.gain;
    if (message.type !== 'report') return undefined;
    this.metered = true;
    const report = { ...this.report };
    this.report.peaks = [0, 0, 0];
    return report;
  }

  protected render(inputs: Ports, outputs: Ports): void {
    const { channels, watches, delay, gain: target } = this.settings;
    const frames = outputs[0][0].length;
    this.report.arrived = inputs[0].length;
    const spreadsMono = watches !== undefined && channels === 2 && inputs[0].length === 1;
    for (let n = 0; n < this.routes.length; n++) {
      const route = this.routes[n];
      const from = channelOf(inputs, spreadsMono ? 0 : route[0]);
      const to = channelOf(outputs, route[1]);
      const gain = route[2];
      if (!from || !to) continue;
      if (!this.settings.routes) to.set(from);
      else for (let i = 0; i < frames; i++) to[i] += gain * from[i];
    }

    const start = this.gain;
    this.gain = Math.abs(target - start) < 1e-5 ? target : start + GAIN_GLIDE * (target - start);
    const step = (this.gain - start) / frames;
    for (let channel = 0; channel < channels; channel++) {
      const out = channelOf(outputs, channel) as Float32Array;
      if (delay > 0) this.delay(out, this.lines[channel]);
      if (start !== 1 || step !== 0) for (let i = 0; i < frames; i++) out[i] *= start + step * i;
      if (this.metered) this.meter(out, Math.min(channel, 2));
    }
    if (delay > 0) this.head = (this.head + frames) % delay;
  }

  private delay(samples: Float32Array, line: Float32Array): void {
    let at = this.head;
    for (let i = 0; i < samples.length; i++) {
      const old = line[at];
      line[at] = samples[i];
      samples[i] = old;
      if (++at === line.length) at = 0;
    }
  }

  private meter(samples: Float32Array, slot: number): void {
    let peak = this.report.peaks[slot];
    for (let i = 0; i < samples.length; i++) if (Math.abs(samples[i]) > peak) peak = Math.abs(samples[i]);
    this.report.peaks[slot] = peak;
  }
}
