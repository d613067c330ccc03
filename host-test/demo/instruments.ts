import type { Hertz, Seconds } from '../../shared/ambisonics/units.ts';

/** Makes one note. `noise` gives seeded values from −1 to 1, so that the demo is the same every time. */
export type Instrument = (pitch: Hertz, sampleRate: number, noise: () => number) => Float32Array;

/** A sine that dies away: its frequency over the pitch, its gain, and the time in which it falls to 1/e. */
type Mode = [ratio: number, gain: number, decay: Seconds];

function ring(modes: Mode[], length: Seconds, pitch: Hertz, sampleRate: number): Float32Array {
  const note = new Float32Array(Math.round(length * sampleRate));
  for (const [ratio, gain, decay] of modes) {
    if (ratio * pitch > 16000) continue;
    const step = (2 * Math.PI * ratio * pitch) / sampleRate;
    const fall = Math.exp(-1 / (decay * sampleRate));
    const feedback = 2 * fall * Math.cos(step);
    const end = Math.min(note.length, 9 * decay * sampleRate);
    let previous = 0;
    let current = gain * Math.sin(step);
    for (let i = 1; i < end; i++) {
      note[i] += current;
      const next = feedback * current - fall * fall * previous;
      previous = current;
      current = next;
    }
  }
  return note;
}

/** Fades both ends, so that no note clicks. */
function shape(note: Float32Array, attack: Seconds, release: Seconds, sampleRate: number): Float32Array {
  const rise = attack * sampleRate;
  const fall = release * sampleRate;
  for (let i = 0; i < rise; i++) note[i] *= i / rise;
  for (let i = 0; i < fall; i++) note[note.length - 1 - i] *= i / fall;
  return note;
}

function harmonicModes(count: number, mode: (n: number) => Mode): Mode[] {
  return Array.from({ length: count }, (_, i) => mode(i + 1));
}

/** A string plucked near its bridge: the pluck's place sets the levels, and high harmonics die first. */
const STRING = harmonicModes(26, (n) => [n, Math.sin(0.41 * n) / n ** 0.9, 0.7 / (1 + 0.17 * n)]);
const BAR: Mode[] = [
  [1, 0.7, 0.45],
  [2, 0.12, 0.3],
  [4, 0.33, 0.17],
  [6.9, 0.1, 0.08],
  [9.9, 0.1, 0.05],
];
const LOW_STRING = harmonicModes(8, (n) => [n, 1 / n ** 1.5, 0.6 / n ** 0.6]);
/** Each harmonic twice, a little out of tune, as in a section of strings. */
const SECTION = [0.997, 1.003].flatMap((tuning) => harmonicModes(14, (n) => [n * tuning, 0.3 / n, 8]));

export const guitar: Instrument = (pitch, rate) => shape(ring(STRING, 1.1, pitch, rate), 0.001, 0.3, rate);
export const vibes: Instrument = (pitch, rate) => shape(ring(BAR, 1.2, pitch, rate), 0.001, 0.3, rate);
export const bass: Instrument = (pitch, rate) => shape(ring(LOW_STRING, 0.7, pitch, rate), 0.006, 0.15, rate);
export const strings: Instrument = (pitch, rate) => shape(ring(SECTION, 2.6, pitch, rate), 0.5, 0.7, rate);

/** A burst of noise in a wide band around the pitch. */
export const shaker: Instrument = (pitch, rate, noise) => {
  const note = new Float32Array(Math.round(0.2 * rate));
  const follow = 1 - Math.exp((-2 * Math.PI * pitch) / rate);
  let below = 0;
  let band = 0;
  for (let i = 0; i < note.length; i++) {
    const input = noise();
    below += follow * (input - below);
    band += follow * (input - below - band);
    note[i] = 3 * band * Math.exp(-i / (0.04 * rate));
  }
  return shape(note, 0.004, 0.04, rate);
};
