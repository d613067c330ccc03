import fc from 'fast-check';
import { expect, test } from 'vitest';
import { centroid, layoutAt, sphereLayout } from '../../test/support/layouts.ts';
import { LAYOUTS } from './builtInLayouts.ts';
import { sphereGrid } from './grids.ts';
import { triangulate } from './triangulation.ts';
import { cornersOf, Vbap } from './vbap.ts';
import { angleBetween, azimuthOf, cross, direction } from './vector.ts';

function panner(layout) {
  const vbap = new Vbap(triangulate(layout));
  return (towards) => {
    const gains = new Float64Array(vbap.triangulation.channels);
    vbap.pan(towards, gains);
    return [...gains];
  };
}

const withImaginary = (layout, azimuth, elevation, gain) => ({
  ...layout,
  loudspeakers: [...layout.loudspeakers, { azimuth, elevation, gain, radius: 1, channel: 0, imaginary: true }],
});

test.each(Object.keys(LAYOUTS))('on %s a source at a loudspeaker plays from it alone', (name) => {
  const pan = panner(LAYOUTS[name]);
  for (const { azimuth, elevation, channel, imaginary } of LAYOUTS[name].loudspeakers) {
    if (imaginary) continue;
    for (const [i, gain] of pan(direction(azimuth, elevation)).entries())
      expect(gain).toBeCloseTo(+(i + 1 === channel), 9);
  }
});

test.each([LAYOUTS.cube, sphereLayout(20), sphereLayout(64)])('the velocity vector points at the source', (layout) => {
  const pan = panner(layout);
  for (const towards of sphereGrid(200)) {
    expect(angleBetween(centroid(layout, pan(towards)).normalise(), towards)).toBeLessThan(1e-6);
  }
});

test.each(['quad', 'five-ring', '5.1', '7.1.4', '22.2'])('on %s the horizon is panned by pairs', (name) => {
  const pan = panner(LAYOUTS[name]);
  for (let azimuth = -175; azimuth < 180; azimuth += 10) {
    const gains = pan(direction(azimuth, 0));
    expect(gains.filter((gain) => gain > 1e-9).length).toBeLessThanOrEqual(2);
    expect(azimuthOf(centroid(LAYOUTS[name], gains))).toBeCloseTo(azimuth, 6);
  }
});

test('stereo follows the tangent law in front, and keeps the sides at the sides', () => {
  const pan = panner(LAYOUTS.stereo);
  const [left, right] = pan(direction(12, 0));
  expect((left - right) / (left + right)).toBeCloseTo(Math.tan(Math.PI / 15) / Math.tan(Math.PI / 6), 9);
  expect(pan(direction(90, 0))[0]).toBeCloseTo(1, 9);
  expect(pan(direction(-120, 0))[1]).toBeCloseTo(1, 9);
  expect(pan(direction(180, 0))[0]).toBeCloseTo(Math.SQRT1_2, 9);
});

test('an imaginary loudspeaker hands on its sound at its gain', () => {
  for (const gain of [0, 0.5, 1]) {
    const pan = panner(withImaginary(LAYOUTS['7.1.4'], 0, -90, gain));
    expect(Math.hypot(...pan(direction(0, -90)))).toBeCloseTo(gain, 9);
    expect(Math.hypot(...pan(direction(70, 10)))).toBeCloseTo(1, 9);
  }
});

test('two loudspeakers in one place share its sound', () => {
  const gains = panner(
    layoutAt([
      [30, 0],
      [-30, 0],
      [30, 0],
    ]),
  )(direction(30, 0));
  for (const [i, wanted] of [Math.SQRT1_2, 0, Math.SQRT1_2].entries()) expect(gains[i]).toBeCloseTo(wanted, 9);
});

test('any layout is covered once, with gains of unit energy that do not jump', () => {
  // Coarse steps give flat faces, poles, repeats, rings, walls and lines. Fine ones give slivers.
  const places = (step) =>
    fc.array(
      fc
        .tuple(fc.integer({ min: -12, max: 12 }), fc.integer({ min: -6, max: 6 }))
        .map((steps) => steps.map((n) => n * step)),
      { minLength: 1, maxLength: 64, size: step > 5 ? 'small' : 'medium' },
    );
  const probes = sphereGrid(40);
  const holds = (list) => {
    const layout = layoutAt(list);
    const solidAngles = cornersOf(triangulate(layout))
      .map((corners) => corners.map((corner) => corner.normalise()))
      .map(([a, b, c]) => 2 * Math.atan2(cross(a, b).dot(c), 1 + a.dot(b) + b.dot(c) + c.dot(a)));
    expect(Math.min(...solidAngles)).toBeGreaterThan(0);
    expect(solidAngles.reduce((sum, angle) => sum + angle)).toBeCloseTo(4 * Math.PI, 6);
    const pan = panner(layout);
    for (const towards of probes) expect(Math.hypot(...pan(towards))).toBeCloseTo(1, 9);
    for (const [azimuth, elevation] of list.slice(0, 4)) {
      const [here, there] = [-1e-6, 1e-6].map((nudge) => pan(direction(azimuth + nudge, elevation + nudge)));
      expect(Math.hypot(...here.map((gain, i) => gain - there[i]))).toBeLessThan(0.01);
    }
  };
  fc.assert(fc.property(fc.oneof(places(15), places(14.3), places(1), places(0.3)), holds), {
    seed: 1,
    numRuns: 150,
  });
});

test.each([
  [
    'a vertical ring',
    [
      [0, 0],
      [0, 60],
      [180, 60],
      [180, 0],
      [180, -60],
      [0, -60],
    ],
  ],
  [
    'a tilted ring',
    [
      [0, 30],
      [90, 0],
      [180, -30],
      [-90, 0],
    ],
  ],
  [
    'two poles',
    [
      [0, 90],
      [0, -90],
    ],
  ],
  [
    'a ceiling',
    [
      [0, 50],
      [120, 50],
      [-120, 50],
    ],
  ],
])('%s reaches every direction', (_, places) => {
  const pan = panner(layoutAt(places));
  for (const towards of sphereGrid(100)) expect(Math.hypot(...pan(towards))).toBeCloseTo(1, 9);
});
