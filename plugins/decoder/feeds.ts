import {
  distanceCompensation,
  type Layout,
  MAX_LOUDSPEAKERS,
  realLoudspeakers,
} from '../../shared/ambisonics/layout.ts';
import type { Seconds } from '../../shared/ambisonics/units.ts';
import type { EngineContext } from '../../shared/engine/engine.ts';
import type { Cell } from '../../shared/engine/parameterSet.ts';
import { Feed } from './feed.ts';
import type { ParameterId } from './parameters.ts';

/** The gain and distance compensation of a whole layout. */
export class Feeds {
  /** The channels that may carry sound. It never shrinks, so that a channel that leaves the layout rings out. */
  width = 0;
  longestDelay: Seconds = 0;
  private readonly feeds: Feed[];
  /** By channel: the layout's gain, and the gain and the frames of delay that make up for its distance. */
  private readonly gains = new Float32Array(MAX_LOUDSPEAKERS).fill(1);
  private readonly distanceGains = new Float32Array(MAX_LOUDSPEAKERS).fill(1);
  private readonly delays = new Int32Array(MAX_LOUDSPEAKERS);
  private readonly forGain: Cell;
  private readonly forDistance: Cell;
  private readonly sampleRate: number;

  constructor({ sampleRate, parameters }: EngineContext<ParameterId>) {
    this.sampleRate = sampleRate;
    this.feeds = Array.from({ length: MAX_LOUDSPEAKERS }, () => new Feed(sampleRate));
    this.forGain = parameters.cell('gainCompensation');
    this.forDistance = parameters.cell('distanceCompensation');
  }

  load(layout: Layout): void {
    for (const { channel, gain } of realLoudspeakers(layout)) this.gains[channel - 1] = gain;
    this.longestDelay = 0;
    for (const { channel, gain, delay } of distanceCompensation(layout)) {
      this.distanceGains[channel - 1] = gain;
      this.delays[channel - 1] = Math.round(delay * this.sampleRate);
      this.feeds[channel - 1].reserve(this.delays[channel - 1]);
      this.longestDelay = Math.max(this.longestDelay, delay);
      this.width = Math.max(this.width, channel);
    }
  }

  /** `channel` counts from 1. */
  play(channel: number, noise: Float32Array): void {
    this.feeds[channel - 1]?.play(noise);
  }

  /** Works in place on a hop, [channel][frame], of which the first `sounding` channels are new. */
  process(channels: readonly Float32Array[], sounding: number): void {
    for (let c = 0; c < this.width; c++) {
      const feed = this.feeds[c];
      feed.wantedGain = (this.forGain.value ? this.gains[c] : 1) * (this.forDistance.value ? this.distanceGains[c] : 1);
      feed.wantedDelay = this.forDistance.value ? this.delays[c] : 0;
      if (c >= sounding) channels[c].fill(0);
      feed.process(channels[c]);
    }
  }
}
