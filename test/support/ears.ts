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

/** In dB, around each octave from 250 Hz to 8 kHz, in bands of `width` octaves. */
export function octaveLevels(signal, rate = RATE, width = 1) {
  const [powers, reach] = [powerSpectrum(signal), 2 ** (width / 2)];
  const level = (centre) => 10 * Math.log10(powerBetween(powers, centre / reach, centre * reach, rate));
  return [250, 500, 1000, 2000, 4000, 8000].map(level);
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
