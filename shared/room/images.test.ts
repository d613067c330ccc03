import { expect, test } from 'vitest';
import { Vector } from '../ambisonics/vector.ts';
import { airAttenuation } from './air.ts';
import { imageReflections } from './imageResponse.ts';
import { randomisedImages } from './images.ts';

/** A cube with everything on a grid of half metres: the orderly kind of room that sweeps the most. */
const room = {
  size: new Vector(4, 4, 4),
  listener: new Vector(0, -0.5, -1),
  absorption: new Float64Array(9).fill(0.05),
  air: 0,
};
const source = new Vector(-1, 0.5, 1);

/** The plain image method of Allen and Berkley, from the same centre. */
function plainImages(reach) {
  const cells = Array.from({ length: 2 * Math.ceil(reach / 4) + 3 }, (_, i) => i - Math.ceil(reach / 4) - 1);
  const offset = (axis, cell) => 4 * cell + (-1) ** cell * (source[axis] + room.listener[axis]) - room.listener[axis];
  return cells
    .flatMap((i) => cells.flatMap((j) => cells.map((k) => [i, j, k])))
    .map(([i, j, k]) => ({
      at: new Vector(offset('x', i), offset('y', j), offset('z', k)),
      bounces: Math.abs(i) + Math.abs(j) + Math.abs(k),
    }))
    .filter(({ at, bounces }) => bounces > 0 && at.length() < reach);
}

test('every near image is there, in its true direction and within 8 cm, with random signs after two bounces', () => {
  const [images, truths] = [randomisedImages(room, source, 17, 1), plainImages(17)];
  expect(images.length).toBe(truths.length);
  const moves = images.map(({ from, path, bounces, gain }, index) => {
    const { at, bounces: trueBounces } = truths[index];
    expect([bounces, from.dot(at) / at.length(), Math.abs(gain)]).toEqual([
      trueBounces,
      expect.closeTo(1, 9),
      expect.closeTo(1.5 / path, 9),
    ]);
    if (bounces <= 2) expect(gain).toBeGreaterThan(0);
    return Math.abs(path - at.length());
  });
  expect(Math.max(...moves)).toBeGreaterThan(0.07);
  expect(Math.max(...moves)).toBeLessThanOrEqual(0.08);
  expect(Math.abs(images.reduce((sum, { gain }) => sum + Math.sign(gain), 0)) / images.length).toBeLessThan(0.25);
});

test('the sample of far images carries the energy of all of them', () => {
  const energy = (images) =>
    images.reduce((sum, { path, bounces, gain }) => sum + (path > 40 ? gain ** 2 * 0.85 ** bounces : 0), 0);
  const truths = plainImages(70).map(({ at, bounces }) => ({ path: at.length(), bounces, gain: 1.5 / at.length() }));
  const images = randomisedImages(room, source, 70, 1);
  expect(images.length).toBeLessThan(truths.length / 4);
  expect(Math.abs(10 * Math.log10(energy(images) / energy(truths)))).toBeLessThan(0.3);
});

/**
 * Images on a grid arrive when (ct)² is a multiple of a step, which is a tone that rises with time. This is the
 * strongest such sweep in a signal, as a multiple of what white noise gives on average.
 */
function strongestSweep(signal) {
  const mean = signal.reduce((sum, x) => sum + x) / signal.length;
  const energy = signal.reduce((sum, x) => sum + (x - mean) ** 2, 0);
  const strengths = [0.5, 1, 2, 4, 8].map((step) => {
    const part = (wave) =>
      signal.reduce((sum, x, n) => sum + (x - mean) * wave((2 * Math.PI * ((343 * n) / 48000) ** 2) / step), 0);
    return (part(Math.cos) ** 2 + part(Math.sin) ** 2) / energy;
  });
  return Math.max(...strengths);
}

test.each([1, 2, 3])(
  'seed %i has no sweeping echoes, in the wave or in its envelope, where the plain method has',
  (seed) => {
    const frames = 7936;
    const plain = new Float64Array(frames);
    for (const { at, bounces } of plainImages(56))
      plain[Math.round((at.length() * 48000) / 343)] += (1.5 * 0.95 ** (bounces / 2)) / at.length();
    const [ours] = imageReflections(room, source, {
      sampleRate: 48000,
      seed,
      shape: { earlyOrder: 1, lateOrder: 1, frames },
    });
    expect(strongestSweep(plain)).toBeGreaterThan(100);
    expect(strongestSweep(plain.map(Math.abs))).toBeGreaterThan(100);
    expect(strongestSweep(ours)).toBeLessThan(10);
    expect(strongestSweep(ours.map(Math.abs))).toBeLessThan(10);
  },
);

test('the same seed gives the same images, and another gives others', () => {
  expect(randomisedImages(room, source, 30, 5)).toEqual(randomisedImages(room, source, 30, 5));
  expect(randomisedImages(room, source, 30, 5)).not.toEqual(randomisedImages(room, source, 30, 6));
});

test.each([
  [500, 2.73],
  [1000, 4.66],
  [4000, 29.7],
  [8000, 105],
])('air at %i Hz takes %f dB a kilometre', (frequency, loss) => {
  expect((1000 * airAttenuation(frequency)) / loss).toBeCloseTo(1, 1);
});
