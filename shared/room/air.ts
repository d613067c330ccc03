import type { Decibels, Hertz } from '../ambisonics/units.ts';
import type { Shoebox } from './shoebox.ts';

const KELVIN = 293.15;

/** The molar concentration of water vapour in percent, at 50 % relative humidity. */
const VAPOUR = 50 * 10 ** (4.6151 - 6.8346 * (273.16 / KELVIN) ** 1.261);
const OXYGEN_RELAXATION: Hertz = 24 + (4.04e4 * VAPOUR * (0.02 + VAPOUR)) / (0.391 + VAPOUR);
const NITROGEN_RELAXATION: Hertz = 9 + 280 * VAPOUR;

/** The loss over one metre of air at 20 °C, 50 % relative humidity and sea level: the model of ISO 9613-1. */
export function airAttenuation(frequency: Hertz): Decibels {
  const square = frequency * frequency;
  const oxygen = (0.01275 * Math.exp(-2239.1 / KELVIN)) / (OXYGEN_RELAXATION + square / OXYGEN_RELAXATION);
  const nitrogen = (0.1068 * Math.exp(-3352 / KELVIN)) / (NITROGEN_RELAXATION + square / NITROGEN_RELAXATION);
  return 8.686 * square * (1.84e-11 + oxygen + nitrogen);
}

/**
 * Air as a one-pole low-pass, y = (1 − p)·x + p·y. Both lose about f² in decibels, so they agree at other frequencies
 * once they agree at one.
 */
export class AirFilter {
  /** The natural logarithm of the loss of power over a metre, and sin²(ω/2), where the two agree. */
  private readonly lossPerMetre: number;
  private readonly sineSquared: number;

  constructor(sampleRate: number) {
    const matched: Hertz = Math.min(8000, sampleRate / 4);
    this.lossPerMetre = (airAttenuation(matched) * Math.LN10) / 10;
    this.sineSquared = Math.sin((Math.PI * matched) / sampleRate) ** 2;
  }

  /** For each of `paths` in metres, solves 1/|H|² = 1 + 4p·sin²(ω/2)/(1 − p)² for p. */
  poles(room: Shoebox, paths: Float64Array, poles: Float32Array): Float32Array {
    for (let index = 0; index < paths.length; index++) {
      const root = Math.sqrt(1 + (Math.exp(this.lossPerMetre * room.air * paths[index]) - 1) / this.sineSquared);
      poles[index] = (root - 1) / (root + 1);
    }
    return poles;
  }
}
