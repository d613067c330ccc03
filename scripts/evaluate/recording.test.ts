import { expect, test } from 'vitest';
import { SPEED_OF_SOUND } from '../../shared/ambisonics/units.ts';
import { direction } from '../../shared/ambisonics/vector.ts';
import { imageDecayTimes } from '../../shared/room/decay.ts';
import { largest, minus, octaveLevels } from '../../test/support/ears.ts';
import { degreesBetween, directionOf, gainDb, gaussian, noise, peak, RATE, snrDb } from '../../test/support/signals.ts';
import { convolveAndMix } from './convolution.ts';
import { record } from './recording.ts';
import { referenceHead } from './referenceHead.ts';
import { hall } from './scenes.ts';

const head = await referenceHead();

test('convolution in blocks equals the plain sum', () => {
  const signals = [gaussian(1, 500), gaussian(2, 500)];
  const responses = [[gaussian(3, 37)], [gaussian(4, 20)]];
  const through = (k, n) => responses[k][0].reduce((sum, tap, lag) => sum + tap * (signals[k][n - lag] ?? 0), 0);
  const plain = signals[0].map((_, n) => through(0, n) + through(1, n));
  expect(snrDb(convolveAndMix(signals, responses), [plain])).toBeGreaterThan(100);
});

test('a click reaches the microphone and the ears from one side, and at one time', () => {
  const click = new Float32Array(2000).fill(1, 0, 1);
  const { ambisonic, ears } = record({ sources: [{ signal: click, position: direction(60, 0).scale(3) }] }, head, 1);
  const [atMicrophone, left, right] = [ambisonic[0], ...ears].map((signal) => {
    const threshold = 0.2 * peak(signal);
    return signal.findIndex((x) => Math.abs(x) > threshold);
  });
  expect(degreesBetween(directionOf(ambisonic), direction(60, 0))).toBeLessThan(0.1);
  expect(atMicrophone).toBe(Math.round((3 * RATE) / SPEED_OF_SOUND));
  expect(Math.abs((left + right) / 2 - atMicrophone)).toBeLessThan(6);
  expect(Math.abs((right - left) / RATE - 0.0005)).toBeLessThan(0.0001);
  expect(gainDb(ears[0], ears[1])).toBeGreaterThan(10);
});

test('the hall rings for 1.2 to 0.6 s, and as loudly at the ears as at the microphone', () => {
  const room = hall();
  const times = imageDecayTimes(room);
  expect(times[0]).toBeCloseTo(1.2, 2);
  expect(times[7]).toBeCloseTo(0.6, 2);
  const signal = noise(1, 1.2).fill(0, 0.5 * RATE);
  const { ambisonic, ears } = record({ sources: [{ signal, position: direction(20, 0).scale(2) }], room }, head, 1);
  const [omni, left, right] = [ambisonic[0], ...ears].map((channel) => octaveLevels(channel.subarray(0.55 * RATE)));
  const both = left.map((level, octave) => (level + right[octave]) / 2);
  expect(largest(minus(both, omni))).toBeLessThan(2);
});
