// Seeded signals with a known truth, and the measures that compare with it. Scenes are AmbiX, [channel][frame].
import { SN3D_TO_N3D } from '../../shared/ambisonics/formats.ts';
import { harmonics } from '../../shared/ambisonics/harmonics.ts';
import { type Decibels, type Degrees, type Hertz, type Seconds, toDegrees } from '../../shared/ambisonics/units.ts';
import { angleBetween, Vector } from '../../shared/ambisonics/vector.ts';
import type { Bus } from '../../shared/engine/engine.ts';
import { seededRandom } from '../../shared/engine/random.ts';

export const RATE = 48000;

export function gaussian(seed: number, count: number, rms = 1): Float32Array {
  const random = seededRandom(seed);
  const draw = (): number => rms * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return Float32Array.from({ length: count }, draw);
}

/** White, with an RMS of 0.05. */
export function noise(seed: number, seconds: Seconds, rate = RATE): Float32Array {
  return gaussian(seed, Math.round(seconds * rate), 0.05);
}

export function tone(frequency: Hertz, seconds: Seconds, rate = RATE): Float32Array {
  const length = Math.round(seconds * rate);
  return Float32Array.from({ length }, (_, n) => 0.2 * Math.sin((2 * Math.PI * frequency * n) / rate));
}

/** A plane wave from a unit vector. */
export function encode(order: number, signal: Float32Array, from: Vector): Bus {
  const gains = harmonics(order, from, new Float64Array((order + 1) ** 2));
  return Array.from(gains, (gain, channel) => signal.map((x) => (x * gain) / SN3D_TO_N3D[channel]));
}

/** An isotropic field of noise, with an RMS of 0.05 on the omnidirectional channel. */
export function diffuse(seed: number, order: number, seconds: Seconds, rate = RATE): Bus {
  const channel = (_: unknown, q: number): Float32Array =>
    noise(1000 * seed + q + 500, seconds, rate).map((x) => x / SN3D_TO_N3D[q]);
  return Array.from({ length: (order + 1) ** 2 }, channel);
}

export function mix(...scenes: Bus[]): Bus {
  return scenes.reduce((sum, scene) => sum.map((channel, q) => channel.map((x, n) => x + scene[q][n])));
}

export function scale(scene: Bus, gain: number): Bus {
  return scene.map((channel) => channel.map((x) => x * gain));
}

export function excerpt(scene: Bus, from: Seconds, to = Number.POSITIVE_INFINITY, rate = RATE): Bus {
  return scene.map((channel) => channel.subarray(Math.round(from * rate), Math.min(Math.round(to * rate), 2 ** 31)));
}

/** The measures take one signal, or several. */
type Signals = Signal | readonly Signal[];
type Signal = ArrayLike<number> & Iterable<number>;

const isOne = (signals: Signals): signals is Signal => typeof signals[0] === 'number';
const channelsOf = (signals: Signals): readonly Signal[] => (isOne(signals) ? [signals] : signals);

export function power(signals: Signals): number {
  const channels = channelsOf(signals);
  let sum = 0;
  for (const channel of channels) for (let n = 0; n < channel.length; n++) sum += channel[n] ** 2;
  return sum / (channels.length * channels[0].length);
}

export function peak(signals: Signals): number {
  let most = 0;
  for (const channel of channelsOf(signals)) for (const x of channel) most = Math.max(most, Math.abs(x));
  return most;
}

export function gainDb(output: Signals, input: Signals): Decibels {
  return 10 * Math.log10((power(output) + 1e-300) / power(input));
}

export function snrDb(output: Signals, truth: Signals): Decibels {
  const got = channelsOf(output);
  const errors = channelsOf(truth).map((channel, q) => Float64Array.from(channel, (x, n) => got[q][n] - x));
  return -gainDb(errors, truth);
}

export function innerProduct(a: Signal, b: Signal): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}

/** The direction of the mean intensity. */
export function directionOf([w, y, z, x]: Bus): Vector {
  return new Vector(innerProduct(w, x), innerProduct(w, y), innerProduct(w, z)).normalise();
}

export function degreesBetween(a: Vector, b: Vector): Degrees {
  return toDegrees(angleBetween(a, b));
}
