// The dry sounds of the scenes, played on the instruments of the studio's demo.
import { guitar, type Instrument, shaker, strings, vibes } from '../../host-test/demo/instruments.ts';
import { DEMO_LENGTH, type PartName, playPart } from '../../host-test/demo/score.ts';
import type { Hertz, Seconds } from '../../shared/ambisonics/units.ts';
import { RATE } from '../../test/support/signals.ts';

/** Seeded numbers from 0 up to 1. */
export type Random = () => number;

interface Note {
  readonly pitch: Hertz;
  readonly gain: number;
  /** Until the next note starts. */
  readonly wait: Seconds;
}

/** The semitones of a pentatonic scale over two octaves, so that players often share partials, as in real music. */
const SCALE = [0, 2, 4, 7, 9, 12, 14, 16, 19, 21];

export function between(random: Random, lowest: number, highest: number): number {
  return lowest + (highest - lowest) * random();
}

function perform(instrument: Instrument, seconds: Seconds, random: Random, nextNote: () => Note): Float32Array {
  const signal = new Float32Array(seconds * RATE);
  for (let start = Math.round(nextNote().wait * random() * RATE); start < signal.length; ) {
    const { pitch, gain, wait } = nextNote();
    const note = instrument(pitch, RATE, () => between(random, -1, 1));
    for (let n = 0; n < note.length && start + n < signal.length; n++) signal[start + n] += gain * note[n];
    start += Math.round(wait * RATE);
  }
  return signal;
}

/** Notes of the scale above `lowest`, about `pace` apart and each up to 5 cents out of tune. */
function melody(instrument: Instrument, lowest: Hertz, pace: Seconds, seconds: Seconds, random: Random): Float32Array {
  return perform(instrument, seconds, random, () => ({
    pitch: lowest * 2 ** ((SCALE[Math.floor(random() * SCALE.length)] + between(random, -0.05, 0.05)) / 12),
    gain: between(random, 0.5, 1),
    wait: pace * between(random, 0.5, 1.5),
  }));
}

/** A stretch of the demo's piece. */
export function band(seconds: Seconds, random: Random): Float32Array[] {
  const first = Math.floor(random() * (DEMO_LENGTH - seconds) * RATE);
  const parts: PartName[] = ['guitar', 'bass', 'vibes', 'shaker'];
  return parts.map((part) => playPart(part, RATE).subarray(first, first + seconds * RATE));
}

/** Sixteen bowed players in four registers, four plucked and four struck. */
export function orchestra(seconds: Seconds, random: Random): Float32Array[] {
  const section = (instrument: Instrument, lowest: Hertz, pace: Seconds): Float32Array[] =>
    Array.from({ length: 4 }, () => melody(instrument, lowest, pace, seconds, random));
  const bowed = [440, 220, 110, 55].flatMap((lowest) => section(strings, lowest, 2));
  return [...bowed, ...section(guitar, 220, 1), ...section(vibes, 440, 1)];
}

/** A burst of noise that is over within 30 ms. */
const clap: Instrument = (pitch, rate, noise) =>
  shaker(pitch, rate, noise).map((sample, n) => sample * Math.exp(-n / (0.01 * rate)));

export function claps(seconds: Seconds, random: Random): Float32Array {
  return perform(clap, seconds, random, () => ({
    pitch: between(random, 1000, 2500),
    gain: between(random, 0.6, 1),
    wait: between(random, 0.25, 0.5),
  }));
}

/** Splashes so dense that they run together. */
export function fountain(seconds: Seconds, random: Random): Float32Array {
  return perform(shaker, seconds, random, () => ({
    pitch: between(random, 800, 6000),
    gain: random(),
    wait: between(random, 0.005, 0.05),
  }));
}

/** The plucked string stands in for a piano. */
export function piano(seconds: Seconds, random: Random): Float32Array {
  return melody(guitar, 220, 0.3, seconds, random);
}
