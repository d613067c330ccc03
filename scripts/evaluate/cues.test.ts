import { expect, test } from 'vitest';
import { noise, RATE } from '../../test/support/signals.ts';
import { cueErrors, tilesOf } from './cues.ts';

const sound = noise(1, 1);
const truth = tilesOf([sound, sound]);
const errorsOf = (...renderings) => cueErrors(renderings.map((ears) => ({ rendered: tilesOf(ears), truth })));

/** The middles of the 21 bands, which are equally wide on the ERB scale from 200 Hz to 12 kHz. */
const centres = Array.from({ length: 21 }, (_, band) => 429 * (12229 / 429) ** ((band + 0.5) / 21) - 229);
const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);

test('a level difference of 6 dB is that much level error, and nothing else', () => {
  const [errors] = errorsOf([sound, sound.map((x) => x * 10 ** (-6 / 20))]);
  expect(errors.level).toBeCloseTo(6, 3);
  expect(errors.coherence).toBeCloseTo(0, 3);
  expect(errors.colouration).toBeCloseTo(0, 3);
});

test('a delay in one ear turns the coherence by its phase', () => {
  const delay = 10;
  const [errors] = errorsOf([sound, sound.map((_, n) => sound[n - delay] ?? 0)]);
  // Eight bands end below 1.5 kHz. Two unit phasors φ apart lie 2·sin(φ/2) from each other.
  const chords = centres.slice(0, 8).map((frequency) => 2 * Math.sin((Math.PI * frequency * delay) / RATE));
  expect(errors.coherence / rms(chords)).toBeCloseTo(1, 1);
  expect(errors.level).toBeLessThan(0.1);
});

test('ears in opposite polarity have the largest error of coherence', () => {
  expect(errorsOf([sound, sound.map((x) => -x)])[0].coherence).toBeCloseTo(2, 6);
});

test('a tilt is colouration, unless every scene has it', () => {
  const tilted = sound.map((x, n) => x - 0.8 * (sound[n - 1] ?? 0));
  const tilt = centres.map((frequency) => 10 * Math.log10(1.64 - 1.6 * Math.cos((2 * Math.PI * frequency) / RATE)));
  // The shared equaliser meets the two scenes halfway.
  for (const errors of errorsOf([tilted, tilted], [sound, sound])) {
    expect(errors.colouration).toBeCloseTo(rms(tilt) / 2, 1);
    expect(errors.level).toBeCloseTo(0, 3);
  }
  expect(errorsOf([tilted, tilted])[0].colouration).toBeLessThan(0.15);
});

test('what lies far under the loudest of its band does not count', () => {
  const fading = sound.map((x, n) => (n < RATE / 4 ? x : x / 100));
  const lopsided = fading.slice().fill(0, RATE / 2);
  const [errors] = cueErrors([{ rendered: tilesOf([fading, lopsided]), truth: tilesOf([fading, fading]) }]);
  expect(errors.level).toBeCloseTo(0, 3);
});
