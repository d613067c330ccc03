// The head that makes the reference: the measured responses themselves, with none of the plugins' design.
import FFT from 'fft.js';
import { sphereGrid } from '../../shared/ambisonics/grids.ts';
import { clamp, type Hertz } from '../../shared/ambisonics/units.ts';
import type { Vector } from '../../shared/ambisonics/vector.ts';
import { resampled } from '../../shared/files/resample.ts';
import { kemarMeasurements } from '../../shared/hrtf/kemar/kemar.ts';
import { type EarResponse, onsetOf } from '../../shared/hrtf/measuredHead.ts';
import { RATE } from '../../test/support/signals.ts';
import { mean, median } from '../bench/table.ts';
import { addProduct, type Spectrum, signalOf, spectrumOf } from './convolution.ts';

/** A response keeps this many frames, of which `HEAD_LEAD` lie before the onset that all directions share. */
export const HEAD_FRAMES = 512;
export const HEAD_LEAD = 64;

/** Beyond these the measurements hold little but noise, and the equaliser keeps the gain that it has here. */
const [LOWEST, HIGHEST]: Hertz[] = [150, 18000];
const SPHERE = sphereGrid(5000);
const fft = new FFT(4 * HEAD_FRAMES);

export interface ReferenceHead {
  readonly directions: readonly Vector[];
  /** [direction][ear][HEAD_FRAMES] */
  readonly responses: readonly (readonly Float32Array[])[];
}

export function nearestAmong(directions: readonly Vector[], towards: Vector): number {
  let nearest = 0;
  let most = -1;
  for (let index = 0; index < directions.length; index++) {
    const closeness = directions[index].dot(towards);
    if (closeness <= most) continue;
    nearest = index;
    most = closeness;
  }
  return nearest;
}

/** At `RATE`, each after its delay and some silence that leaves room for the lead. */
function resampleAll(responses: readonly EarResponse[], sampleRate: Hertz): Promise<Float32Array[]> {
  const read = async (start: number, frames: number): Promise<Float32Array<ArrayBuffer>[]> =>
    responses.map(({ delay, samples }) =>
      new Float32Array(frames).map((_, n) => samples[start + n - delay - HEAD_LEAD] ?? 0),
    );
  return resampled(read, sampleRate, RATE)(0, HEAD_FRAMES + 2 * HEAD_LEAD);
}

/** The spectrum of least delay that has these log magnitudes, one for each bin, by folding the cepstrum. */
function minimumPhase(logMagnitudes: readonly number[]): Spectrum {
  const half = fft.size / 2;
  const cepstrum = signalOf(fft, Float64Array.from(logMagnitudes.flatMap((value) => [value, 0])));
  const folded = cepstrum.map((value, n) => (n > half ? 0 : n % half === 0 ? value : 2 * value));
  return spectrumOf(fft, folded).map((_, i, log) =>
    i % 2 === 0 ? Math.exp(log[i]) * Math.cos(log[i + 1]) : Math.exp(log[i - 1]) * Math.sin(log[i]),
  );
}

/** The inverse of the RMS magnitude over the sphere and both ears. `spectra` is [direction][ear]. */
function diffuseFieldEqualiser(directions: readonly Vector[], spectra: readonly Spectrum[][]): Spectrum {
  const evenly = SPHERE.flatMap((towards) => spectra[nearestAmong(directions, towards)]);
  const binOf = (frequency: Hertz): number => Math.round((frequency * fft.size) / RATE);
  return minimumPhase(
    Array.from({ length: fft.size / 2 + 1 }, (_, bin) => {
      const at = 2 * clamp(bin, binOf(LOWEST), binOf(HIGHEST));
      return -Math.log(mean(evenly.map((spectrum) => spectrum[at] ** 2 + spectrum[at + 1] ** 2))) / 2;
    }),
  );
}

/** KEMAR through one filter and one shift in time, the same for all responses, so that no cue between them changes. */
export async function referenceHead(): Promise<ReferenceHead> {
  const head = kemarMeasurements();
  const directions = head.map(({ towards }) => towards);
  const measured = await resampleAll(
    head.flatMap(({ ears }) => ears),
    head[0].sampleRate,
  );
  const spectra = head.map((_, index) => measured.slice(2 * index, 2 * index + 2).map((ear) => spectrumOf(fft, ear)));
  const equaliser = diffuseFieldEqualiser(directions, spectra);
  const equalised = spectra.map((ears) => ears.map((ear) => signalOf(fft, addProduct(ear, equaliser))));
  const first = median(equalised.flat().map(onsetOf)) - HEAD_LEAD;
  return {
    directions,
    responses: equalised.map((ears) => ears.map((ear) => new Float32Array(ear.subarray(first, first + HEAD_FRAMES)))),
  };
}
