import { expect, test } from 'vitest';
import { LAYOUTS } from './builtInLayouts.ts';
import { sphereGrid } from './grids.ts';
import { Psr } from './psr.ts';
import { triangulate } from './triangulation.ts';
import { toRadians } from './units.ts';
import { Vbap } from './vbap.ts';
import { direction } from './vector.ts';

function panner(layout, radius) {
  const triangulation = triangulate(layout);
  const psr = new Psr(layout, new Vbap(triangulation), radius);
  return (towards) => {
    const [gains, delays] = [0, 1].map(() => new Float64Array(triangulation.channels));
    psr.pan(towards, gains, delays);
    return { gains: [...gains], delays: [...delays] };
  };
}

const sin = (degrees) => Math.sin(toRadians(degrees));

test('on the five-ring at 15.5 cm, the differences follow De Sena’s laws with β = 20.7°', () => {
  const pan = panner(LAYOUTS['five-ring'], 0.155);
  for (let theta = -32; theta <= 32; theta += 8) {
    const { gains, delays } = pan(direction(36 + theta, 0));
    const level = 20 * Math.log10(sin(36 + 20.7 + theta) / sin(36 + 20.7 - theta));
    expect(20 * Math.log10(gains[1] / gains[0])).toBeCloseTo(level, 1);
    expect(delays[0] - delays[1]).toBeCloseTo(2 * (0.155 / 343) * sin(36) * sin(theta), 12);
    expect(Math.hypot(gains[0], gains[1])).toBeCloseTo(1, 9);
  }
});

test.each([0, 0.1, 0.3])('at a radius of %f m, each pair of an uneven ring ends on Williams’s curve', (radius) => {
  const pan = panner(LAYOUTS['5.1'], radius);
  const { gains, delays } = pan(direction(30, 0));
  for (const [neighbour, aperture] of [
    [2, 30],
    [4, 80],
  ]) {
    const milliseconds = 1000 * (delays[neighbour] - delays[0]);
    expect(milliseconds).toBeCloseTo(((2000 * radius) / 343) * sin(aperture / 2) ** 2, 9);
    const level = 221.5913 - 230.1794 / (1 + Math.exp(-(milliseconds + 2.1786)));
    expect(20 * Math.log10(gains[0] / gains[neighbour])).toBeCloseTo(level, 6);
  }
});

test.each(['stereo', 'quad', 'five-ring', '5.1', 'octagon'])('on %s it is smooth, even and within 1 ms', (name) => {
  const pan = panner(LAYOUTS[name], 0.3);
  for (const towards of [...sphereGrid(100), direction(0, 90)]) {
    const { gains, delays } = pan(towards);
    expect(Math.hypot(...gains)).toBeCloseTo(1, 9);
    expect(Math.min(...gains, ...delays)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...delays)).toBeLessThan(0.001);
  }
  const circle = Array.from({ length: 3601 }, (_, i) => pan(direction(i / 10, 0)).gains);
  const steps = circle.slice(1).map((gains, i) => Math.hypot(...gains.map((gain, l) => gain - circle[i][l])));
  expect(Math.max(...steps)).toBeLessThan(0.04);
});

test('a source at a loudspeaker reaches both neighbours alike', () => {
  const { gains, delays } = panner(LAYOUTS['five-ring'], 0.155)(direction(0, 0));
  expect(gains[1]).toBeCloseTo(gains[4], 9);
  expect(delays[1]).toBeCloseTo(delays[4], 12);
});

test('a layout with height is refused', () => {
  expect(() => panner(LAYOUTS.cube, 0.155)).toThrow(/needs a ring/);
});
