import { expect, test } from 'vitest';
import { direction } from '../../shared/ambisonics/vector.ts';
import { headMessages } from '../../test/support/ears.ts';
import { render, startEngine } from '../../test/support/engine.ts';
import {
  degreesBetween,
  diffuse,
  directionOf,
  encode,
  excerpt,
  gainDb,
  mix,
  noise,
  peak,
  scale,
  snrDb,
} from '../../test/support/signals.ts';
import { moving } from '../../test/support/talkers.ts';
import binauralVr from '../binauralvr/engine.ts';
import gravitator from './engine.ts';

const SIGNAL = noise(1, 0.4);
const settled = (scene) => excerpt(scene, 0.15);
const through = (scene, values = {}, options = {}) =>
  settled(render(gravitator, [scene], { values, ...options }).flat());
const wave = (order, azimuth, elevation = 0) => encode(order, SIGNAL, direction(azimuth, elevation));

test.each([1, 2, 3, 4])('with gravity 1 it is transparent at order %i', (order) => {
  const scene = mix(
    wave(order, 30),
    encode(order, noise(2, 0.4), direction(-80, 40)),
    scale(diffuse(1, order, 0.4), 0.3),
  );
  expect(snrDb(through(scene, { outputOrder: order }), settled(scene))).toBeGreaterThan(100);
});

test('a microphone whose higher orders are weak passes untouched, and its source is still found', () => {
  const scene = wave(3, 40).map((channel, q) => channel.map((x) => (q < 4 ? x : 0.05 * x)));
  expect(snrDb(through(scene), settled(scene))).toBeGreaterThan(100);
  expect(degreesBetween(directionOf(through(scene, { yaw: 30 })), direction(70, 0))).toBeLessThan(1);
  expect(gainDb(through(scene, { balance: 0 }), scene)).toBeLessThan(-25);
});

test('it upmixes two first-order sources to seventh order, over both outputs', () => {
  const pair = (order) => mix(wave(order, 50, 10), encode(order, noise(2, 0.4), direction(-70, 30)));
  expect(snrDb(through(pair(1), { outputOrder: 7 }), settled(pair(7)))).toBeGreaterThan(30);
});

test.each([
  ['a marker', { gravity: 3, range: 90 }, 40 * (40 / 90) ** 2, 0, 1],
  ['two markers in turn', { gravity: 2, range: 80, marker2Active: 1, marker2Azimuth: 60 }, 40, 0, 1],
  ['a marker on a pole', { gravity: 2, range: 180, marker1Elevation: 90 }, 40, 45, 1],
  ['a marker opposite', { gravity: 10, range: 180, marker1Azimuth: -140 }, 40, 0, 1],
  ['two markers on the source', { gravity: 10, marker1Azimuth: 40, marker2Active: 1, marker2Azimuth: 40 }, 40, 0, 1],
  ['a mirror and a turn', { mirrorY: 1, yaw: 10 }, -30, 0, 1],
  ['a gain at a marker', { marker1Azimuth: 40, marker1Gain: 6.02 }, 40, 0, 2],
])('a source at 40° follows %s', (_, values, azimuth, elevation, gain) => {
  expect(snrDb(through(wave(3, 40), values), settled(scale(wave(3, azimuth, elevation), gain)))).toBeGreaterThan(35);
});

test.each([
  [40, -25],
  [180, -12],
])('a dry source that moves at %i° a second stays a source, to within %i dB', (speed, left) => {
  const scene = moving(3, SIGNAL, (time) => direction(speed * time, 0));
  for (const estimator of [0, 1]) expect(gainDb(through(scene, { balance: 0, estimator }), scene)).toBeLessThan(left);
});

test('deletion takes one source out and leaves the other', () => {
  const kept = encode(3, noise(2, 0.4), direction(-80, 0));
  const out = through(mix(wave(3, 40), kept), { deleteWidth: 30, deleteAzimuth: 45 });
  expect(snrDb(out, settled(kept))).toBeGreaterThan(35);
});

test('scatter spreads a source, the same in every run', () => {
  const values = { scatter: 90, scatterRate: 2 };
  const out = through(wave(3, 40), values);
  expect(snrDb(out, settled(wave(3, 40)))).toBeLessThan(3);
  expect(snrDb(out[0], settled([SIGNAL])[0])).toBeGreaterThan(35);
  expect(peak(mix(through(wave(3, 40), values), scale(out, -1)))).toBe(0);
});

test('the transforms leave a diffuse field alone', () => {
  const ambience = diffuse(1, 3, 0.5);
  expect(snrDb(through(ambience, { gravity: 6, range: 180, yaw: 90, scatter: 60 }), settled(ambience))).toBeGreaterThan(
    10,
  );
});

test('monitor gives what BinauralVR would, on two channels alone', () => {
  const messages = headMessages();
  const out = through(wave(1, 40), { monitor: 1, yaw: 20 }, { messages });
  expect(snrDb(out, settled(render(binauralVr, [wave(1, 60)], { messages })[0]))).toBeGreaterThan(30);
  expect(peak(out.slice(2))).toBe(0);
});

test('its pictures show where the sources are and where they go, also under monitor', () => {
  const { engine, run } = startEngine(gravitator, { values: { yaw: 90, monitor: 1 }, messages: headMessages() });
  expect(engine.picture().analysis.sources).toEqual([]);
  run([wave(3, 0)]);
  const { before, after, analysis } = engine.picture();
  const [alongY, alongX] = [1, 3];
  expect(before.covariance[alongX] / before.covariance[0]).toBeCloseTo(Math.sqrt(3), 2);
  expect(after.covariance[alongY] / after.covariance[0]).toBeCloseTo(Math.sqrt(3), 2);
  expect(analysis.sources.reduce((sum, { power }) => sum + power, 0) / 0.05 ** 2).toBeCloseTo(1, 0);
  for (const { from, to } of analysis.sources) expect(from[0] * to[1]).toBeGreaterThan(0.999);
});
