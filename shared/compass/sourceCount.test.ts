import { expect, test } from 'vitest';
import { countBySorte, countByThreshold, diffusenessOf } from './sourceCount.ts';

/** Sources over an ambience whose eigenvalues spread a little, as those of a finite average do. */
const eigenvalues = (sources, size) =>
  Float32Array.from({ length: size }, (_, i) => (sources[i] ?? 0) + 1.2 - (0.4 * i) / size + 0.01 * Math.sin(i * i));

test.each([
  [[50], 4],
  [[50, 20], 9],
  [[80, 30, 12], 16],
  [[90, 70, 50, 35, 25, 14], 25],
])('both counters find the sources %j among %i eigenvalues', (sources, size) => {
  expect(countByThreshold(eigenvalues(sources, size), size)).toBe(sources.length);
  expect(countBySorte(eigenvalues(sources, size), size)).toBe(sources.length);
});

test('at first order the threshold finds two sources, and SORTE one', () => {
  expect(countByThreshold(eigenvalues([50, 20], 4), 4)).toBe(2);
  expect(countBySorte(eigenvalues([50, 20], 4), 4)).toBe(1);
});

test('rounding error beside a dry source is no second source', () => {
  const values = Float32Array.from({ length: 16 }, (_, i) => (i === 0 ? 1 : 1e-7 / 3 ** i));
  expect([countByThreshold(values, 16), countBySorte(values, 16)]).toEqual([1, 1]);
});

test('diffuseness is the share of the energy that is isotropic', () => {
  for (const share of [0, 0.25, 1]) {
    const values = new Float32Array(16).fill(share / 16);
    values[0] += 1 - share;
    expect(diffusenessOf(values, 16)).toBeCloseTo(share, 5);
  }
});
