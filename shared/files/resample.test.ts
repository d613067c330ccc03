import { expect, test } from 'vitest';
import { gainDb, snrDb } from '../../test/support/signals.ts';
import { resampled } from './resample.ts';

const sine = (frequency, rate) => async (start, frames) => [
  Float32Array.from({ length: frames }, (_, i) => Math.sin((2 * Math.PI * frequency * (start + i)) / rate)),
];

test.each([
  [44100, 48000, 18000],
  [48000, 44100, 1000],
  [8000, 44100, 3000],
  [192000, 96000, 20000],
])('from %i to %i Hz, a tone of %i Hz keeps its level and its time, also an hour in', async (from, to, frequency) => {
  const start = 3600 * to + 17;
  const output = await resampled(sine(frequency, from), from, to)(start, 2000);
  expect(snrDb(output, await sine(frequency, to)(start, 2000))).toBeGreaterThan(90);
});

test('what lies above the new rate does not fold back', async () => {
  const output = await resampled(sine(25300, 96000), 96000, 48000)(0, 2000);
  expect(gainDb(output, await sine(25300, 96000)(0, 2000))).toBeLessThan(-90);
});

test('reads before frame 0 as it does anywhere else', async () => {
  const output = await resampled(sine(1000, 44100), 44100, 48000)(-300, 600);
  expect(snrDb(output, await sine(1000, 48000)(-300, 600))).toBeGreaterThan(90);
});

test('a frame is the same however it is reached', async () => {
  const read = resampled(sine(5000, 44100), 44100, 48000);
  expect((await read(333, 100))[0]).toEqual((await read(0, 1000))[0].slice(333, 433));
});
