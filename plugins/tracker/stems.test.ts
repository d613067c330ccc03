import { describe, expect, test } from 'vitest';
import { direction } from '../../shared/ambisonics/vector.ts';
import { render, startEngine } from '../../test/support/engine.ts';
import { encode, excerpt, gainDb, mix, noise, peak, RATE, snrDb, tone } from '../../test/support/signals.ts';
import { inRoom, stillAt, talker } from '../../test/support/talkers.ts';
import tracker from './engine.ts';

const settled = (signal) => excerpt([signal], 0.8)[0];
const late = (signal, seconds) => signal.map((x, n) => (n < seconds * RATE ? 0 : x));

describe('two dry sources', () => {
  const signals = [noise(1, 1.2), late(noise(2, 1.2), 0.3)];
  const scene = mix(encode(3, signals[0], direction(90, 0)), encode(3, signals[1], direction(-20, 30)));

  test('come out alone, in time and at their own level, in the order of their arrival', () => {
    const [stems] = render(tracker, [scene]);
    for (const [k, signal] of signals.entries()) expect(snrDb(settled(stems[k]), settled(signal))).toBeGreaterThan(30);
    expect(peak(stems.slice(2))).toBe(0);
  });

  test('solo silences the other', () => {
    const [stems] = render(tracker, [scene], { events: [[0.7, 'stem2Solo', 1]] });
    expect(peak(settled(stems[0]))).toBe(0);
    expect(snrDb(settled(stems[1]), settled(signals[1]))).toBeGreaterThan(30);
  });

  test('the stereo mix pans each by its direction', () => {
    const [[left, right, ...rest]] = render(tracker, [scene], { values: { stereoMix: 1, stem1Solo: 1 } });
    expect(snrDb(settled(left), settled(signals[0]))).toBeGreaterThan(30);
    expect(gainDb(settled(right), settled(left))).toBeLessThan(-30);
    expect(peak(rest)).toBe(0);
  });
});

test('stems of talkers in a room are 11 dB cleaner than the omnidirectional channel', () => {
  const voices = [talker(1, 2.5), late(talker(2, 2.5), 0.4)];
  const scene = mix(inRoom(3, voices[0], stillAt(40, 0)), inRoom(3, voices[1], stillAt(-60, 10)));
  const [stems] = render(tracker, [scene]);
  for (const [k, voice] of voices.entries()) {
    const cleanness = (signal) => snrDb(signal.subarray(1.2 * RATE), voice.subarray(1.2 * RATE));
    expect(cleanness(stems[k]) - cleanness(scene[0])).toBeGreaterThan(11);
  }
});

test('a stem fades in and out without a click', () => {
  const { run } = startEngine(tracker);
  const scene = mix(
    encode(3, tone(1000, 1.5), direction(0, 0)),
    encode(3, late(tone(1500, 1.5), 0.3), direction(80, 0)),
  );
  const events = [
    [0.9, 'stem1Solo', 1],
    [1, 'stem1Solo', 0],
    [1.2, 'maxTargets', 1],
  ];
  const [[, stem]] = run([scene], { events });
  // All that is not the tone itself: x[n] − 2·cos(ω)·x[n − 1] + x[n − 2].
  const turn = 2 * Math.cos((2 * Math.PI * 1500) / RATE);
  const clicks = stem.subarray(2).map((x, n) => x - turn * stem[n + 1] + stem[n]);
  expect(peak(stem)).toBeCloseTo(0.2, 1);
  expect(peak(stem.subarray(1.4 * RATE))).toBe(0);
  expect(peak(clicks)).toBeLessThan(0.005 * peak(stem));
});
