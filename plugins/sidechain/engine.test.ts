import { expect, test } from 'vitest';
import { direction } from '../../shared/ambisonics/vector.ts';
import { render, startEngine } from '../../test/support/engine.ts';
import {
  diffuse,
  encode,
  excerpt,
  gainDb,
  innerProduct,
  mix,
  noise,
  peak,
  RATE,
  scale,
  snrDb,
} from '../../test/support/signals.ts';
import gravitator from '../gravitator/engine.ts';
import sideChain from './engine.ts';

const [LEFT, RIGHT, KEY] = [1, 2, 3].map((seed) => noise(seed, 0.4));
const wave = (signal, azimuth, order = 3) => encode(order, signal, direction(azimuth, 0));
const settled = (scene) => excerpt(scene, 0.15);
const through = (a, b, values = {}) => settled(render(sideChain, [a, b], { values })[0].slice(0, 16));

/** How much of a signal the omnidirectional channel holds. */
function shareOf(signal, [omni]) {
  const [part] = settled([signal]);
  return innerProduct(omni, part) / innerProduct(part, part);
}

const A = mix(wave(LEFT, 50), wave(RIGHT, -40));
const B = wave(KEY, 50);

test('with the same scene on both sides it is the plain upmix', () => {
  const scene = mix(wave(LEFT, 50, 1), scale(diffuse(1, 1, 0.4), 0.5));
  expect(snrDb(through(scene, scene), settled(render(gravitator, [scene])[0].slice(0, 16)))).toBeGreaterThan(100);
});

test.each([1, 2, 3])('balance keeps or removes what lies where a B of order %i sounds', (order) => {
  const [kept, removed] = [1, 0].map((balance) => through(A, wave(KEY, 50, order), { balance }));
  expect(shareOf(LEFT, kept)).toBeCloseTo(1, 1);
  expect(Math.abs(shareOf(RIGHT, kept))).toBeLessThan(0.15);
  expect(Math.abs(shareOf(LEFT, removed))).toBeLessThan(0.03);
  expect(Math.abs(shareOf(KEY, kept))).toBeLessThan(0.03);
});

test('a first-order A is picked up toward a third-order B', () => {
  expect(snrDb(through(wave(LEFT, 50, 1), B), settled(wave(LEFT, 50)))).toBeGreaterThan(35);
});

test('B may come on channels 17 to 32, and the scenes may change roles', () => {
  const wanted = through(A, B, { balance: 1 });
  expect(snrDb(through([...A, ...B], [], { balance: 1 }), wanted)).toBeGreaterThan(100);
  expect(snrDb(through(B, A, { balance: 1, mode: 1 }), wanted)).toBeGreaterThan(100);
});

test("A's own source can be sent to B's direction, or given B's level", () => {
  const [a, b] = [wave(LEFT, -100), scale(B, 0.5)];
  expect(snrDb(through(a, b, { beamsFrom: 1 }), settled(wave(LEFT, 50)))).toBeGreaterThan(35);
  expect(gainDb(through(a, b, { beamsFrom: 1, directionsFrom: 1, gainsFrom: 2 }), a)).toBeCloseTo(-6, -0.3);
});

test('the modulation can act on one stream alone', () => {
  const sourcesAlone = through(A, B, { streams: 1 });
  expect(shareOf(LEFT, sourcesAlone)).toBeCloseTo(1, 1);
  expect(Math.abs(shareOf(RIGHT, sourcesAlone))).toBeLessThan(0.15);
  // A's own two sources, and an ambience from which only B's direction was taken.
  const ambienceAlone = through(A, B, { streams: 2 });
  expect(shareOf(LEFT, ambienceAlone)).toBeCloseTo(1, 1);
  expect(shareOf(RIGHT, ambienceAlone)).toBeCloseTo(2, 0);
});

test.each([
  ['silent', scale(B, 0)],
  ['absent', []],
])('while B is %s, A is all ambience', (_, b) => {
  for (const streams of [0, 1, 2]) expect(snrDb(through(A, b, { streams }), settled(A))).toBeGreaterThan(100);
  expect(peak(through(A, b, { balance: 1 }))).toBe(0);
  expect(peak(through(A, b, { mode: 1 }))).toBe(0);
});

test('when B ends, A returns whole within 50 ms, and the picture says that B is missing', () => {
  const { engine, run } = startEngine(sideChain, { values: { balance: 0 } });
  run([A, B]);
  const [out] = run([A, []]);
  expect(
    snrDb(excerpt(out, 0.05 + engine.latency / RATE), excerpt(A, 0.05, 0.4 - engine.latency / RATE)),
  ).toBeGreaterThan(100);
  expect(engine.picture().b.input.channels).toBe(0);
});
