import { type Decibels, decibelsToGain, type Seconds } from '../../shared/ambisonics/units.ts';
import { randomAt } from '../../shared/engine/random.ts';

const DURATION: Seconds = 0.8;
const FADE: Seconds = 0.02;
const LEVEL: Decibels = -26;
const LOWEST_HERTZ = 80;

/** A burst of pink noise: the sum of one random value for each octave, held twice as long as the one above it. */
export function testNoise(sampleRate: number): Float32Array {
  const octaves = Math.round(Math.log2(sampleRate / LOWEST_HERTZ));
  // Each value has a variance of 1/12.
  const gain = decibelsToGain(LEVEL) * Math.sqrt(12 / octaves);
  const length = Math.round(DURATION * sampleRate);
  return Float32Array.from({ length }, (_, n) => {
    let sum = 0;
    for (let octave = 0; octave < octaves; octave++) sum += randomAt(octave, n >> octave, 0) - 0.5;
    return gain * sum * Math.min(Math.min(n, length - n) / (FADE * sampleRate), 1);
  });
}
