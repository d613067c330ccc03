import { channelsOfOrder, harmonics } from '../ambisonics/harmonics.ts';
import type { Hertz } from '../ambisonics/units.ts';
import { AUDIBLE_BINS } from '../compass/frame.ts';
import { DESIGN_BIN_WIDTH } from './headDesign.ts';
import { PHASE_LIMIT, TABLE_UNITY } from './headFilters.ts';
import { tableCells } from './tableGrid.ts';

/** An order follows the phase around a head up to about kr = N, which is 624 Hz an order. */
function phaseFitLimit(order: number): Hertz {
  return Math.min(Math.max(1200, 624 * order), PHASE_LIMIT);
}

/**
 * The magnitude least-squares decoder (Schörkhuber, Zaunschirm and Höldrich 2018) for a response table at
 * `DESIGN_RATE`, [bin][channel][4]. Low bins fit the complex responses. Each higher bin fits their magnitudes, with
 * the phases that the decoder of the bin below gives.
 *
 * The table covers the whole sphere, on which N3D harmonics are orthonormal. So least squares is the projection
 * D = Σ area·g(γ)·y(γ)ᵀ, and no direction can get more gain than the responses account for.
 */
export function magLsDecoder(responses: Int16Array, order: number): Float32Array {
  const channels = channelsOfOrder(order);
  const cells = tableCells();
  const steering = new Float64Array(cells.length * channels);
  for (const [cell, { towards }] of cells.entries()) harmonics(order, towards, steering, cell * channels);

  const decoder = new Float32Array(AUDIBLE_BINS * channels * 4);
  const fit = new Float64Array(2 * channels);
  const fitBelow = new Float64Array(2 * channels);
  for (let ear = 0; ear < 2; ear++) {
    for (let bin = 0; bin < AUDIBLE_BINS; bin++) {
      const magnitudeOnly = bin * DESIGN_BIN_WIDTH > phaseFitLimit(order);
      fitBelow.set(fit);
      fit.fill(0);
      for (let cell = 0; cell < cells.length; cell++) {
        const at = (cell * AUDIBLE_BINS + bin) * 4 + ear;
        let real = responses[at];
        let imaginary = responses[at + 2];
        let weight = cells[cell].area / TABLE_UNITY;
        if (magnitudeOnly) {
          const power = real * real + imaginary * imaginary;
          real = 0;
          imaginary = 0;
          for (let channel = 0; channel < channels; channel++) {
            real += steering[cell * channels + channel] * fitBelow[2 * channel];
            imaginary += steering[cell * channels + channel] * fitBelow[2 * channel + 1];
          }
          weight *= Math.sqrt(power / (real * real + imaginary * imaginary + 1e-20));
        }
        for (let channel = 0; channel < channels; channel++) {
          const gain = weight * steering[cell * channels + channel];
          fit[2 * channel] += gain * real;
          fit[2 * channel + 1] += gain * imaginary;
        }
      }
      for (let channel = 0; channel < channels; channel++) {
        decoder[(bin * channels + channel) * 4 + ear] = fit[2 * channel];
        decoder[(bin * channels + channel) * 4 + ear + 2] = fit[2 * channel + 1];
      }
    }
  }
  return decoder;
}
