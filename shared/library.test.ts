import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from './library.ts';

const { applyMatrix, conversionMatrix, decoderMatrix, encodingGains, LAYOUTS, rotationMatrix } = library;
const manual = readFileSync(new URL('../docs/library.md', import.meta.url), 'utf8');

const through = (matrix, gains) =>
  applyMatrix(
    matrix,
    gains.map((gain) => [gain]),
  ).map(([sample]) => sample);
const near = (numbers, digits = 5) => numbers.map((number) => expect.closeTo(number, digits));

test('the manual’s example prints what it says', () => {
  const example = manual.match(/```js\n(.*?)```/s)[1];
  const printed = [];
  const body = example.replace(/import (\{.*?\}) from 'compass-wam'/s, 'const $1 = library');
  new Function('library', 'console', body)(library, { log: (value) => printed.push(`${value}`) });
  expect(printed).toHaveLength(2);
  expect(printed).toEqual([...example.matchAll(/; \/\/ (.*)/g)].map((match) => match[1]));
});

test('the exports are those of the manual', () => {
  const listed = [...manual.matchAll(/^\| `(\w+\(|LAYOUTS)/gm)].map((match) => match[1].replace('(', ''));
  expect(Object.keys(library).sort()).toEqual(listed.sort());
});

test('a plane wave is AmbiX, and converts to N3D and FuMa', () => {
  const left = encodingGains(1, { azimuth: 90 });
  expect(left).toEqual(near([1, 1, 0, 0]));
  expect(through(conversionMatrix(1, 'ambix', 'n3d'), left)).toEqual(near([1, Math.sqrt(3), 0, 0]));
  expect(through(conversionMatrix(1, 'ambix', 'fuma'), left)).toEqual(near([Math.SQRT1_2, 0, 1, 0]));
  const wave = encodingGains(3, { azimuth: 20, elevation: 35 });
  const fuma = through(conversionMatrix(3, 'ambix', 'fuma'), wave);
  expect(through(conversionMatrix(3, 'fuma', 'ambix'), fuma)).toEqual(near(wave));
});

test('a scene of seventh order is mirrored first and then turned', () => {
  const turn = rotationMatrix(7, { yaw: 30, mirrorY: true, mirrorZ: true });
  const wanted = encodingGains(7, { azimuth: 20, elevation: -20 });
  expect(through(turn, encodingGains(7, { azimuth: 10, elevation: 20 }))).toEqual(near(wanted, 4));
});

test('a decoder takes AmbiX, and gives a plane wave unit energy on an even layout', () => {
  const gains = through(decoderMatrix(1, LAYOUTS.cube, { method: 'sampling' }), encodingGains(1, { azimuth: 20 }));
  expect(Math.hypot(...gains)).toBeCloseTo(1, 5);
});

test('the panners and the compensation go by channel', () => {
  expect(library.vbapPanner(LAYOUTS['5.1'])({ azimuth: 110 })).toEqual(near([0, 0, 0, 0, 1, 0]));
  const { gains, delays } = library.psrPanner(LAYOUTS.stereo, 0.1)({ azimuth: 15 });
  expect(gains[0]).toBeGreaterThan(gains[1]);
  expect(delays[1] - delays[0]).toBeCloseTo((0.1 / 343) * Math.sin(Math.PI / 12), 9);
  const [left, right] = LAYOUTS.stereo.loudspeakers;
  expect(library.distanceCompensation({ name: '', loudspeakers: [left, { ...right, radius: 2 }] })).toEqual([
    { channel: 1, gain: 0.5, delay: 1 / 343 },
    { channel: 2, gain: 1, delay: 0 },
  ]);
});

test.each([
  [/from 1 to 7, not 8/, () => encodingGains(8, { azimuth: 0 })],
  [/from 1 to 7, not 1.5/, () => decoderMatrix(1.5, LAYOUTS.quad)],
  [/from 1 to 3, not 4/, () => conversionMatrix(4, 'ambix', 'fuma')],
  [/no format "sid"/, () => conversionMatrix(1, 'sid', 'ambix')],
  [/azimuth must be a number of degrees, not undefined/, () => encodingGains(1, {})],
  [/yaw must be/, () => rotationMatrix(1, { yaw: Number.NaN })],
  [/array radius/, () => library.psrPanner(LAYOUTS.quad, 15)],
  [/no real loudspeakers/, () => library.vbapPanner({ name: '', loudspeakers: [] })],
  [/takes 4 channels, but the audio has 2/, () => applyMatrix(rotationMatrix(1, {}), [[0], [0]])],
  [/differ in length/, () => applyMatrix([[1, 1]], [[0], [0, 0]])],
])('refuses with %s', (message, call) => {
  expect(call).toThrow(message);
});
