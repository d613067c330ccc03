import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMATS, FUMA } from './formats.ts';
import { sphereGrid } from './grids.ts';
import { harmonics } from './harmonics.ts';
import { invert, orientation, transform } from './orientation.ts';
import { HarmonicRotation } from './rotation.ts';
import { azimuthOf, direction, elevationOf } from './vector.ts';

const at = (order, towards) => harmonics(order, towards, new Float64Array((order + 1) ** 2));

test('the harmonics are orthonormal over the sphere up to seventh order', () => {
  const rows = sphereGrid(4000).map((towards) => at(7, towards));
  for (let i = 0; i < 64; i++) {
    for (let j = 0; j <= i; j++) {
      const mean = rows.reduce((sum, y) => sum + y[i] * y[j], 0) / rows.length;
      expect(mean).toBeCloseTo(i === j ? 1 : 0, 2);
    }
  }
});

test('the harmonics have the signs and the channel order of ACN', () => {
  const towards = direction(35, 20);
  const { x, y, z } = towards;
  const [root3, root15] = [Math.sqrt(3), Math.sqrt(15)];
  const wanted = [1, root3 * y, root3 * z, root3 * x, root15 * x * y, root15 * y * z];
  const got = at(2, towards);
  for (const [channel, value] of wanted.entries()) expect(got[channel]).toBeCloseTo(value, 12);
});

test('a head at (40, 25, −15) hears a frontal source at (−45.4, 8.4)', () => {
  const heard = transform(invert(orientation(40, 25, -15)), direction(0, 0));
  expect(azimuthOf(heard)).toBeCloseTo(-45.4, 1);
  expect(elevationOf(heard)).toBeCloseTo(8.4, 1);
});

test.each([1, 2, 3, 4, 7])('turning or mirroring a plane wave of order %i gives the turned plane wave', (order) => {
  const rotation = new HarmonicRotation(order);
  const angle = fc.double({ min: -180, max: 180, noNaN: true });
  const holds = (yaw, pitch, roll, azimuth, mirrored) => {
    const turn = orientation(yaw, pitch, roll).map((value, i) => (mirrored && i < 3 ? -value : value));
    const matrix = rotation.set(turn);
    const before = at(order, direction(azimuth, 30));
    const after = at(order, transform(turn, direction(azimuth, 30)));
    for (const [row, wanted] of after.entries()) {
      const got = before.reduce((sum, value, column) => sum + matrix[row * before.length + column] * value, 0);
      expect(got).toBeCloseTo(wanted, 5);
    }
  };
  fc.assert(fc.property(angle, angle, angle, angle, fc.boolean(), holds), { seed: 1, numRuns: 20 });
});

test('every FuMa channel but W peaks at 1, and X, Y, Z come in that order', () => {
  const { stored, toN3d } = FORMATS[FUMA];
  const rows = sphereGrid(20000).map((towards) => at(3, towards));
  for (let channel = 0; channel < 16; channel++) {
    const peak = rows.reduce((most, y) => Math.max(most, y[channel] / toN3d[channel]), 0);
    expect(peak).toBeCloseTo(channel === 0 ? Math.SQRT1_2 : 1, 2);
  }
  expect([...stored.slice(0, 4)]).toEqual([0, 2, 3, 1]);
});
