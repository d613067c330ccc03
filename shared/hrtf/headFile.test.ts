import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modelEars } from '../../test/support/sofa.ts';
import { sphereGrid } from '../ambisonics/grids.ts';
import { decodeHead, encodeHead } from './headFile.ts';

const head = sphereGrid(6).map((towards, index) => ({
  towards,
  sampleRate: 44100,
  ears: modelEars(towards, { length: 40 + index, onset: 20 }).map((samples, ear) => ({ delay: ear + 0.25, samples })),
}));
const stored = encodeHead(head);

test('keeps measurements to 16 bits, up to one gain', () => {
  for (const [index, { towards, sampleRate, ears }] of decodeHead(stored).entries()) {
    expect(towards.dot(head[index].towards)).toBeCloseTo(1, 10);
    expect(sampleRate).toBe(44100);
    for (const [ear, { delay, samples }] of ears.entries()) {
      expect(delay).toBe(ear + 0.25);
      expect(samples).toEqual(head[index].ears[ear].samples.map((sample) => Math.round(sample * 16384) + 0));
    }
  }
});

test('names a version that is too new', () => {
  expect(() => decodeHead(stored.with(4, 2))).toThrow(/version 2, which needs a newer release/);
});

test('gives a head or a named error when cut or changed', () => {
  const offset = fc.nat(stored.length - 1);
  fc.assert(
    fc.property(offset, (length) => {
      expect(() => decodeHead(stored.subarray(0, length))).toThrow(/cut short/);
    }),
    { seed: 1 },
  );
  fc.assert(
    fc.property(offset, fc.nat(255), (at, value) => {
      let samples = 0;
      try {
        for (const { ears } of decodeHead(stored.with(at, value)))
          samples += ears[0].samples.length + ears[1].samples.length;
      } catch (error) {
        expect(error.message).toMatch(/stored head/);
      }
      expect(2 * samples).toBeLessThan(stored.length);
    }),
    { seed: 2, numRuns: 1000 },
  );
});
