import type { Seconds } from '../../shared/ambisonics/units.ts';

const FADE: Seconds = 0.02;
const NO_NOISE = new Float32Array(0);

/** The last stage of one output channel: the test noise, then the gain and the delay that even out its loudspeaker. */
export class Feed {
  /** What is wanted before the first hop holds at once, and later changes fade in. The delay is in frames. */
  wantedGain = 0.5;
  wantedDelay = 0;
  private readonly fadeFrames: number;
  /** A ring whose length is a power of two. */
  private line = new Float32Array(1);
  private at = 0;
  /** The frames until a line that has grown is full. */
  private unfilled = 0;
  private gain = 0.5;
  private delay = 0;
  private formerGain = 0.5;
  private formerDelay = 0;
  private fadeLeft = 0;
  private started = false;
  private noise: Float32Array = NO_NOISE;
  private noiseAt = 0;

  constructor(sampleRate: number) {
    this.fadeFrames = Math.round(FADE * sampleRate);
  }

  /** Makes room for a delay in frames. It allocates, so it is for messages only. */
  reserve(delay: number): void {
    const { line, at } = this;
    if (delay < line.length) return;
    this.line = new Float32Array(2 ** Math.ceil(Math.log2(delay + 1)));
    this.line.set(line.subarray(at));
    this.line.set(line.subarray(0, at), line.length - at);
    this.at = line.length;
    this.unfilled = this.started ? this.line.length : 0;
  }

  play(noise: Float32Array): void {
    this.noise = noise;
    this.noiseAt = 0;
  }

  /** Works on one hop, in place. */
  process(samples: Float32Array): void {
    const { line, noise } = this;
    if (!this.started) {
      this.started = true;
      this.beginFade();
      this.fadeLeft = 0;
    }
    for (let n = 0; n < samples.length && this.noiseAt < noise.length; n++) samples[n] += noise[this.noiseAt++];
    if (line.length === 1 && this.gain === 1 && this.wantedGain === 1 && this.fadeLeft === 0) return;
    const mask = line.length - 1;
    for (let n = 0; n < samples.length; n++) {
      line[this.at] = samples[n];
      if (this.unfilled > 0) this.unfilled--;
      else if (this.fadeLeft === 0 && (this.gain !== this.wantedGain || this.delay !== this.wantedDelay))
        this.beginFade();
      let sample = this.gain * line[(this.at - this.delay) & mask];
      if (this.fadeLeft > 0) {
        const former = this.formerGain * line[(this.at - this.formerDelay) & mask];
        sample += ((former - sample) * --this.fadeLeft) / this.fadeFrames;
      }
      samples[n] = sample;
      this.at = (this.at + 1) & mask;
    }
  }

  private beginFade(): void {
    this.formerGain = this.gain;
    this.formerDelay = this.delay;
    this.gain = this.wantedGain;
    this.delay = this.wantedDelay;
    this.fadeLeft = this.fadeFrames;
  }
}
