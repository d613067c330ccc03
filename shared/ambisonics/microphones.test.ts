import { expect, test } from 'vitest';
import { harmonics } from './harmonics.ts';
import { MICROPHONE_PATTERNS, patternGain, patternWeights, steerPattern } from './microphones.ts';
import { direction } from './vector.ts';
import { legendre } from './weights.ts';

const ORDERS = [1, 2, 3, 4, 7];
const COSINES = [0.9, 0.6, 0.2, 0, -0.4, -0.8, -1];

/** What a microphone that is aimed at (50, 20) picks up of a plane wave at the angle θ from its axis. */
function pickedUp(pattern, order, cosine) {
  const size = (order + 1) ** 2;
  const beam = steerPattern(patternWeights(pattern, order), direction(50, 20), new Float64Array(size));
  const wave = harmonics(order, direction(50, 20 - (Math.acos(cosine) * 180) / Math.PI), new Float64Array(size));
  return beam.reduce((sum, gain, q) => sum + gain * wave[q], 0);
}

/** ∫ gain² · weigh(cos θ) over cos θ. */
function energy(weights, from, to, weigh = (_) => 1) {
  const steps = 2000;
  const cosines = Array.from({ length: steps }, (_, i) => from + ((i + 0.5) * (to - from)) / steps);
  return (cosines.reduce((sum, x) => sum + patternGain(weights, x) ** 2 * weigh(x), 0) * (to - from)) / steps;
}

const frontToBack = (weights) => 10 * Math.log10(energy(weights, 0, 1) / energy(weights, -1, 0));

test.each(MICROPHONE_PATTERNS)('a %s has a gain of 1 on its axis, and the pattern that the GUI draws', (pattern) => {
  for (const order of ORDERS) {
    expect(pickedUp(pattern, order, 1)).toBeCloseTo(1, 10);
    const weights = patternWeights(pattern, order);
    for (const x of COSINES) expect(pickedUp(pattern, order, x)).toBeCloseTo(patternGain(weights, x), 10);
  }
});

test.each(ORDERS)('a cardioid of order %i is ((1 + cos θ)/2)ᴺ', (order) => {
  for (const x of COSINES) expect(pickedUp('cardioid', order, x)).toBeCloseTo(((1 + x) / 2) ** order, 10);
});

test.each(ORDERS)('a hypercardioid of order %i follows the Christoffel–Darboux sum, with directivity Q', (order) => {
  for (const x of COSINES) {
    const p = legendre(order + 1, x);
    expect(pickedUp('hypercardioid', order, x)).toBeCloseTo((p[order + 1] - p[order]) / ((order + 1) * (x - 1)), 10);
  }
  expect(2 / energy(patternWeights('hypercardioid', order), -1, 1)).toBeCloseTo((order + 1) ** 2, 1);
});

test('the supercardioids of orders 1 and 2 are the known ones', () => {
  const [first, second] = [(Math.sqrt(3) - 1) / 2, 1 / (2 * (3 + Math.sqrt(7)))];
  for (const x of COSINES) {
    expect(pickedUp('supercardioid', 1, x)).toBeCloseTo(first + (1 - first) * x, 10);
    expect(pickedUp('supercardioid', 2, x)).toBeCloseTo(second * (1 + 2 * Math.sqrt(7) * x + 5 * x * x), 10);
  }
});

test.each(ORDERS)('no change to a supercardioid of order %i raises its front-to-back ratio', (order) => {
  const weights = patternWeights('supercardioid', order);
  for (const n of weights.keys()) {
    for (const factor of [0.99, 1.01]) {
      expect(frontToBack(weights.with(n, weights[n] * factor))).toBeLessThan(frontToBack(weights));
    }
  }
});

test.each([
  [1, 1 / Math.sqrt(3)],
  [2, Math.sqrt(3 / 5)],
  [3, 0.861136],
  [4, 0.90618],
])(
  'the energy vector of max-rE at order %i reaches the largest root of the next Legendre polynomial',
  (order, root) => {
    const weights = patternWeights('max-rE', order);
    expect(energy(weights, -1, 1, (x) => x) / energy(weights, -1, 1)).toBeCloseTo(root, 4);
    expect(weights[1] / weights[0]).toBeCloseTo(Math.cos(2.407 / (order + 1.51)), 12);
  },
);

test('an unknown pattern is named', () => {
  expect(() => patternWeights('shotgun', 1)).toThrow(/no pattern "shotgun"/);
});
