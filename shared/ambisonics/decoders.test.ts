import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { centroid, layoutAt, sphereLayout } from '../../test/support/layouts.ts';
import { LAYOUTS } from './builtInLayouts.ts';
import { DECODER_METHODS, DecoderDesign } from './decoders.ts';
import { sphereGrid } from './grids.ts';
import { harmonics } from './harmonics.ts';
import { realLoudspeakers } from './layout.ts';
import { toDegrees } from './units.ts';
import { Vbap } from './vbap.ts';
import { angleBetween, azimuthOf, direction, Vector } from './vector.ts';

function decoder(design, order, options) {
  const rows = design.matrix(order, options).to2DArray();
  return (towards) => {
    const y = harmonics(order, towards, new Float64Array((order + 1) ** 2));
    return rows.map((row) => row.reduce((sum, gain, q) => sum + gain * y[q], 0));
  };
}

const energies = (gains) => gains.map((gain) => gain * gain);
const decibels = (gains) => 20 * Math.log10(Math.hypot(...gains));

describe.each(DECODER_METHODS)('%s', (method) => {
  test.each([
    [1, 0.55],
    [3, 0.82],
  ])('on an even sphere at order %i, energy points at the source, at an even level', (order, length) => {
    const layout = sphereLayout(40);
    const decode = decoder(new DecoderDesign(layout, order), order, { method });
    for (const towards of sphereGrid(50)) {
      const vector = centroid(layout, energies(decode(towards)));
      expect(vector.length()).toBeGreaterThan(length - 0.03);
      expect(toDegrees(angleBetween(vector.normalise(), towards))).toBeLessThan(4);
      expect(Math.abs(decibels(decode(towards)))).toBeLessThan(0.7);
    }
  });

  test('max-rE weights lengthen the energy vector', () => {
    const layout = sphereLayout(40);
    const design = new DecoderDesign(layout, 3);
    const [plain, weighted] = [false, true].map((maxRe) =>
      centroid(layout, energies(decoder(design, 3, { method, maxRe })(direction(20, 10)))).length(),
    );
    expect(weighted).toBeGreaterThan(plain + 0.03);
  });

  test.each(Object.keys(LAYOUTS))('on %s no direction is much louder than VBAP, and gaps stay empty', (name) => {
    const design = new DecoderDesign(LAYOUTS[name], 4);
    const used = realLoudspeakers(LAYOUTS[name]).map(({ channel }) => channel - 1);
    for (const order of [1, 4]) {
      const decoded = sphereGrid(200).map(decoder(design, order, { method }));
      const loudest = Math.max(...decoded.map(decibels));
      expect(loudest).toBeGreaterThan(-0.1);
      expect(loudest).toBeLessThan(4);
      expect(decoded[7].filter((gain, channel) => gain !== 0 && !used.includes(channel))).toEqual([]);
    }
  });
});

test('mode matching with little regularisation gives the scene back when it is encoded again', () => {
  const layout = layoutAt([
    [0, 0],
    [100, 10],
    [-140, -20],
    [30, 80],
    [-60, -50],
    [170, 30],
  ]);
  const options = { method: 'mode-matching', maxRe: false, regularisation: 1e-9 };
  const decode = decoder(new DecoderDesign(layout, 1), 1, options);
  for (const towards of sphereGrid(10)) {
    expect(centroid(layout, decode(towards)).addScaled(towards, -1).length()).toBeLessThan(1e-6);
  }
});

test('sampling to a cube is Yᵀ at unit diffuse energy', () => {
  const gains = decoder(new DecoderDesign(LAYOUTS.cube, 1), 1, { method: 'sampling', maxRe: false })(direction(10, 20));
  for (const { azimuth, elevation, channel } of LAYOUTS.cube.loudspeakers) {
    const wanted = (1 + 3 * direction(azimuth, elevation).dot(direction(10, 20))) / Math.sqrt(32);
    expect(gains[channel - 1]).toBeCloseTo(wanted, 9);
  }
});

test.each(['quad', 'five-ring', 'octagon', '7.1.4'])('AllRAD to %s keeps the horizon in place', (name) => {
  const decode = decoder(new DecoderDesign(LAYOUTS[name], 3), 3);
  for (let azimuth = -150; azimuth <= 150; azimuth += 10) {
    const heard = azimuthOf(centroid(LAYOUTS[name], energies(decode(direction(azimuth, 0)))));
    expect(Math.abs(heard - azimuth)).toBeLessThan(15);
  }
});

/** Moving the source by one of the layout's symmetries must move the gains with it, in VBAP and every decoder. */
function expectSymmetric(layout, move) {
  const design = new DecoderDesign(layout, 3);
  const vbap = new Vbap(design.triangulation);
  const pan = (towards) => {
    const gains = new Float64Array(design.triangulation.channels);
    vbap.pan(towards, gains);
    return gains;
  };
  const real = realLoudspeakers(layout).map((each) => ({ ...each, at: direction(each.azimuth, each.elevation) }));
  for (const law of [pan, ...DECODER_METHODS.map((method) => decoder(design, 3, { method }))]) {
    for (const towards of sphereGrid(24)) {
      const [before, after] = [law(towards), law(move(towards))];
      const errors = real.map(({ at, channel }) => {
        const twin = real.find((other) => other.at.dot(move(at)) > 1 - 1e-9);
        return Math.abs(after[twin.channel - 1] - before[channel - 1]);
      });
      expect(Math.max(...errors)).toBeLessThan(1e-7);
    }
  }
}

const mirror = ({ x, y, z }) => new Vector(x, -y, z);
const turn = (angle) => {
  const { x: cos, y: sin } = direction(angle, 0);
  return ({ x, y, z }) => new Vector(x * cos - y * sin, x * sin + y * cos, z);
};

test.each(Object.keys(LAYOUTS))('%s decodes the same to the left and to the right', (name) => {
  expectSymmetric(LAYOUTS[name], mirror);
});

test('regular layouts keep their turns too', () => {
  expectSymmetric(LAYOUTS['five-ring'], turn(72));
  expectSymmetric(LAYOUTS.octagon, turn(45));
  expectSymmetric(LAYOUTS.cube, turn(90));
  expectSymmetric(LAYOUTS.cube, ({ x, y, z }) => new Vector(y, z, x));
});

test('any mirrored layout decodes symmetrically', () => {
  const place = fc.tuple(fc.integer({ min: 1, max: 11 }), fc.integer({ min: -5, max: 5 }));
  const holds = (half) => {
    const places = half.flatMap(([a, e]) => [
      [15 * a, 15 * e],
      [-15 * a, 15 * e],
    ]);
    expectSymmetric(layoutAt(places), mirror);
  };
  fc.assert(fc.property(fc.uniqueArray(place, { minLength: 1, selector: String }), holds), {
    seed: 1,
    numRuns: 25,
  });
});

test('bad options are named', () => {
  const design = new DecoderDesign(LAYOUTS.quad, 1);
  expect(() => design.matrix(1, { method: 'epad' })).toThrow(/no decoder "epad"/);
  expect(() => design.matrix(1, { regularisation: 0 })).toThrow(/regularisation/);
});
