// Measures of ear signals.
import FFT from 'fft.js';
import { kemarFilters } from './head.ts';
import { RATE } from './signals.ts';

const FRAME = 4096;

export const headMessages = (sampleRate = RATE) => [{ type: 'head', filters: kemarFilters(sampleRate) }];

/** The power in each bin of a signal, averaged over frames under a window whose side lobes fall fast. */
export function powerSpectrum(signal) {
  const fft = new FFT(FRAME);
  const [spectrum, powers] = [fft.createComplexArray(), new Float64Array(FRAME / 2)];
  for (let start = 0; start + FRAME <= signal.length; start += FRAME / 2) {
    fft.realTransform(
      spectrum,
      Array.from({ length: FRAME }, (_, n) => signal[start + n] * Math.sin((Math.PI * n) / FRAME) ** 4),
    );
    for (let bin = 0; bin < FRAME / 2; bin++) powers[bin] += spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
  }
  return powers;
}

export function powerBetween(powers, lowest, highest, rate = RATE) {
  const bins = powers.subarray(Math.round((lowest * FRAME) / rate), Math.round((highest * FRAME) / rate));
  return bins.reduce((sum, power) => sum + power, 1e-30);
}

const OCTAVES = [250, 500, 1000, 2000, 4000, 8000];

/** In dB, for the octaves from 250 Hz to 8 kHz. */
export function octaveLevels(signal) {
  const powers = powerSpectrum(signal);
  return OCTAVES.map((centre) => 10 * Math.log10(powerBetween(powers, centre / Math.SQRT2, centre * Math.SQRT2)));
}

/** Left over right in dB, as the mean over each octave's bins, so that a filter common to both ears drops out. */
export function levelDifferences(ears, rate = RATE) {
  const [left, right] = ears.map(powerSpectrum);
  const differences = left.map((power, bin) => 10 * Math.log10(power / right[bin]));
  const sum = (values, centre) => powerBetween(values, centre / Math.SQRT2, centre * Math.SQRT2, rate);
  return OCTAVES.map(
    (centre) =>
      sum(differences, centre) /
      sum(
        differences.map(() => 1),
        centre,
      ),
  );
}

export function minus(a, b) {
  return a.map((value, i) => value - b[i]);
}

export function largest(values) {
  return Math.max(...values.map(Math.abs));
}

/** The largest difference in an octave of either ear, in dB. */
export function earDistanceDb(a, b) {
  return largest([0, 1].flatMap((ear) => minus(octaveLevels(a[ear]), octaveLevels(b[ear]))));
}
