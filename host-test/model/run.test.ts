import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Run } from './run.ts';

test('stretches give every frame of a loop once and in order, however they are cut', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const holds = (position, loopStart, end, chunk) => {
    const run = new Run(position, end, loopStart);
    const played = [];
    for (let fed = 0; fed < 200; fed += chunk) {
      for (const stretch of run.stretches(fed, fed + chunk)) {
        for (let i = 0; i < stretch.frames; i++) played[stretch.elapsed + i] = stretch.position + i;
      }
    }
    let next = position;
    for (const frame of played) {
      expect(frame).toBe(next);
      next = next + 1 === end ? loopStart : next + 1;
    }
  };
  fc.assert(fc.property(whole(0, 19), whole(0, 19), whole(20, 50), whole(1, 90), holds), { seed: 1, numRuns: 30 });
});

test('a run without a loop stops at its end', () => {
  expect(new Run(10, 25).stretches(5, 100)).toEqual([{ elapsed: 5, position: 15, frames: 10 }]);
});
