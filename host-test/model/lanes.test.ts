import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrapDegrees } from '../../shared/ambisonics/units.ts';
import { OPENING, projectOf } from '../demo/examples.ts';
import { setLane } from './edits.ts';
import { outline, overwrite, simplify, valueAt } from './lanes.ts';
import { Take } from './take.ts';

const pairs = (...numbers) => numbers.flatMap((time, i) => (i % 2 ? [] : [[time, numbers[i + 1]]]));

test('a lane ramps or steps between its points, and holds beyond them', () => {
  const points = pairs(1, 10, 3, 20);
  expect([0, 2, 3, 9].map((time) => valueAt({ points, shape: 'ramps' }, time))).toEqual([10, 15, 20, 20]);
  expect([0, 2.99, 3].map((time) => valueAt({ points, shape: 'steps' }, time))).toEqual([10, 10, 20]);
  expect(valueAt({ points: [], shape: 'ramps' }, 1)).toBeUndefined();
});

test('an azimuth goes round the back, and is drawn out at one edge and in at the other', () => {
  const points = pairs(0, 170, 4, -150);
  expect([0.5, 2, 3].map((time) => valueAt({ points, shape: 'angle' }, time))).toEqual([175, -170, -160]);
  expect(outline(points, 'angle')).toEqual([pairs(0, 170, 1, 180), pairs(1, -180, 4, -150)]);
});

test('a stroke replaces only what it spans', () => {
  expect(overwrite(pairs(0, 0, 2, 0, 4, 0), pairs(1, 5, 3, 6))).toEqual(pairs(0, 0, 1, 5, 3, 6, 4, 0));
});

test('a thinned lane stays within the tolerance, also through whole turns', () => {
  const steps = fc.array(fc.double({ min: -20, max: 40, noNaN: true }), { minLength: 1, maxLength: 80 });
  const holds = (turns, shape) => {
    let angle = 0;
    const points = turns.map((turn, i) => {
      angle = wrapDegrees(angle + turn);
      return [i, angle];
    });
    const thinned = { points: simplify(points, shape, 2), shape };
    for (const [time, value] of points) {
      expect(Math.abs(wrapDegrees(valueAt(thinned, time) - value))).toBeLessThanOrEqual(2.000001);
    }
  };
  fc.assert(fc.property(steps, fc.constantFrom('ramps', 'angle', 'steps'), holds), { seed: 1 });
  const circle = Array.from({ length: 721 }, (_, i) => [i, wrapDegrees(i)]);
  expect(simplify(circle, 'angle', 0.1).length).toBeLessThan(40);
});

test('a take holds still between gestures, and keeps the old lane around it', () => {
  const { project, shown: insert } = projectOf(OPENING);
  const lane = { insert, parameter: 'balance', shape: 'ramps' };
  const take = new Take();
  const range = { min: 0, max: 1 };
  take.add(lane, range, 2, 0.9, 0.2);
  take.add(lane, range, 5, 0.1, 0.2);
  const [recorded] = take.finish(6)(setLane({ ...lane, points: pairs(0, 0, 10, 1) })(project)).lanes;
  const truth = pairs(1, 0.1, 3, 0.9, 4.9, 0.9, 5.5, 0.1, 8, 0.8);
  for (const [time, value] of truth) expect(valueAt(recorded, time)).toBeCloseTo(value, 2);
});
