import type { Hertz, Seconds } from '../ambisonics/units.ts';
import type { Vector } from '../ambisonics/vector.ts';

/** The impulse response at one ear, which begins after `delay` samples. Its level is arbitrary. */
export interface EarResponse {
  readonly delay: number;
  readonly samples: Float64Array;
}

export interface Measurement {
  /** The unit vector from the head towards the source. */
  readonly towards: Vector;
  readonly sampleRate: Hertz;
  /** Left, then right. */
  readonly ears: readonly EarResponse[];
}

/** Measurements in distinct directions, on any grid. */
export type MeasuredHead = readonly Measurement[];

/** A head has rung out within a few milliseconds. What lies outside this span is the room, or noise. */
const KEPT_BEFORE_ONSET: Seconds = 0.001;
const KEPT_AFTER_ONSET: Seconds = 0.008;

export function peakOf(samples: Float64Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  return peak;
}

/** The first sample that comes within 14 dB of the peak. */
export function onsetOf(samples: Float64Array): number {
  const threshold = 0.2 * peakOf(samples);
  return samples.findIndex((sample) => Math.abs(sample) >= threshold);
}

/** A copy of the part of a response that belongs to the head. */
export function trimResponse({ delay, samples }: EarResponse, sampleRate: Hertz): EarResponse {
  const onset = onsetOf(samples);
  const start = Math.max(0, onset - Math.round(KEPT_BEFORE_ONSET * sampleRate));
  return { delay: delay + start, samples: samples.slice(start, onset + Math.round(KEPT_AFTER_ONSET * sampleRate)) };
}
