import { expect, test } from 'vitest';
import { roomDecayTimes, roomResponse } from '../library.ts';

const room = { length: 5, width: 4, height: 3, absorption: 0.4, airAbsorption: 0 };
const options = { source: { azimuth: 90, distance: 1 }, listener: [0.3, -0.2, -0.1], sampleRate: 34300 };

test('a response starts with the direct sound, after its travel and from its side', () => {
  const scene = roomResponse(1, room, options);
  expect(scene[0].findIndex((x) => x !== 0)).toBe(100);
  expect(scene.map((channel) => channel[100])).toEqual([1.5, 1.5, 0, 0]);
});

test('decay times of a damped room lie between Eyring and Sabine, and air shortens the high ones alone', () => {
  const [still, damp] = [roomDecayTimes(room), roomDecayTimes({ ...room, airAbsorption: 1 })];
  expect(still[4]).toBeGreaterThan((0.161 * 60) / (94 * -Math.log(0.6)));
  expect(still[4]).toBeLessThan((0.161 * 60) / (94 * 0.4));
  expect(damp[0] / still[0]).toBeCloseTo(1, 2);
  expect(damp[8] / still[8]).toBeLessThan(0.7);
});

test('what is no room is refused by name', () => {
  expect(() => roomDecayTimes({ ...room, height: 300 })).toThrow(/height must be from 2 to 25, not 300/);
  expect(() => roomDecayTimes({ ...room, absorption: [0.1, 0.2] })).toThrow(/one number, or 9/);
  expect(() => roomDecayTimes({ ...room, absorption: Number.NaN })).toThrow(/absorption must be from/);
  expect(() => roomResponse(1.5, room, options)).toThrow(/order must be a whole number/);
  expect(() => roomResponse(1, room, { ...options, listener: [0, 3, 0] })).toThrow(/listener's y must be from -2 to 2/);
});
