import { SN3D_TO_N3D } from '../ambisonics/formats.ts';
import { channelsOfOrder, harmonics } from '../ambisonics/harmonics.ts';
import { SPEED_OF_SOUND } from '../ambisonics/units.ts';
import { Vector } from '../ambisonics/vector.ts';
import { OCTAVES } from '../engine/commonParameters.ts';
import { AirFilter } from './air.ts';
import { airLoss, wallLoss } from './decay.ts';
import { type Image, randomisedImages } from './images.ts';
import { EARLY_FRAMES, type ResponseShape } from './responseShape.ts';
import { holdSource, type Shoebox, spreading } from './shoebox.ts';

/** The share at the end of a channel over which it fades out. */
const FADE_SHARE = 0.1;

export interface ResponseOptions {
  readonly sampleRate: number;
  readonly shape: ResponseShape;
  readonly seed: number;
}

/** A Butterworth low-pass run forward and back, in place: the gain is 1/(1 + (f/corner)⁴), and nothing is delayed. */
function lowPassBothWays(signal: Float64Array, cornerOverRate: number): void {
  const g = Math.tan(Math.PI * Math.min(cornerOverRate, 0.45));
  const scale = 1 / (1 + g * (g + Math.SQRT2));
  const [b0, a1, a2] = [g * g * scale, 2 * (g * g - 1) * scale, (1 + g * (g - Math.SQRT2)) * scale];
  for (let pass = 0; pass < 2; pass++) {
    let next = 0;
    let afterNext = 0;
    for (let n = 0; n < signal.length; n++) {
      const x = b0 * signal[n];
      const y = x + next;
      next = 2 * x + afterNext - a1 * y;
      afterNext = x - a2 * y;
      signal[n] = y;
    }
    signal.reverse();
  }
}

/** [band][image]: the gain of the highest octave, and for each lower one how far it lies above the next. */
export function octaveSteps(room: Shoebox, images: readonly Image[]): Float64Array[] {
  const bands = OCTAVES.map((_, band) => {
    const [wall, air] = [wallLoss(room, band), airLoss(room, band)];
    return Float64Array.from(
      images.map(({ gain, bounces, path }) => gain * Math.exp(-(bounces * wall + path * air) / 2)),
    );
  });
  return bands.map((gains, band) => gains.map((gain, image) => gain - (bands[band + 1]?.[image] ?? 0)));
}

/** One channel of a response. `addImages` adds every image to `part`, at its gain in one of the `octaveSteps`. */
export function sumOctaves(
  steps: readonly Float64Array[],
  frames: number,
  sampleRate: number,
  addImages: (part: Float64Array, step: Float64Array) => void,
): Float32Array {
  const response = new Float32Array(frames);
  const part = new Float64Array(frames);
  for (const [band, step] of steps.entries()) {
    if (step.every((gain) => gain === 0)) continue;
    addImages(part.fill(0), step);
    if (band < OCTAVES.length - 1) lowPassBothWays(part, (OCTAVES[band] * Math.SQRT2) / sampleRate);
    for (let n = 0; n < frames; n++) response[n] += part[n];
  }
  return response;
}

/** The reflections of one source as AmbiX [channel][frame]. Channels above the late order end with the early part. */
export function imageReflections(room: Shoebox, source: Vector, options: ResponseOptions): Float32Array[] {
  const { sampleRate, shape, seed } = options;
  const framesPerMetre = sampleRate / SPEED_OF_SOUND;
  const images = randomisedImages(room, source, shape.frames / framesPerMetre, seed).sort((a, b) => a.path - b.path);
  const arrivals = Int32Array.from(images.map(({ path }) => Math.round(path * framesPerMetre)));
  const steps = octaveSteps(room, images);
  const channels = channelsOfOrder(shape.earlyOrder);
  const encodings = new Float32Array(images.length * channels);
  for (const [index, { from }] of images.entries()) {
    harmonics(arrivals[index] < EARLY_FRAMES ? shape.earlyOrder : shape.lateOrder, from, encodings, index * channels);
  }

  return Array.from({ length: channels }, (_, channel) => {
    const frames = channel < channelsOfOrder(shape.lateOrder) ? shape.frames : EARLY_FRAMES;
    const response = sumOctaves(steps, frames, sampleRate, (part, step) => {
      for (let index = 0; index < arrivals.length && arrivals[index] < frames; index++) {
        part[arrivals[index]] += step[index] * encodings[index * channels + channel];
      }
    });
    for (let n = 0; n < frames; n++) {
      const sample = (response[n] / SN3D_TO_N3D[channel]) * Math.min((frames - n) / (FADE_SHARE * frames), 1);
      response[n] = Math.abs(sample) < 1e-12 ? 0 : sample;
    }
    return response;
  });
}

/** The direct sound at `order` and the reflections, times `roomGain`: AmbiX [channel][frame]. */
export function imageResponse(
  room: Shoebox,
  source: Vector,
  options: ResponseOptions & { readonly order: number; readonly roomGain?: number },
): Float32Array[] {
  const { sampleRate, shape, order, roomGain = 1 } = options;
  const reflections = imageReflections(room, source, options);
  const path = holdSource(room, new Vector().copy(source)).length();
  const [pole] = new AirFilter(sampleRate).poles(room, Float64Array.of(path), new Float32Array(1));
  const gains = harmonics(order, new Vector().copy(source).normalise(), new Float64Array(channelsOfOrder(order)));
  return Array.from(gains, (gain, channel) => {
    const response = new Float32Array(shape.frames);
    response.set(reflections[channel]?.map((sample) => sample * roomGain) ?? []);
    let direct = ((1 - pole) * spreading(path) * gain) / SN3D_TO_N3D[channel];
    for (let n = Math.round((path * sampleRate) / SPEED_OF_SOUND); Math.abs(direct) > 1e-12; n++, direct *= pole) {
      response[n] += direct;
    }
    return response;
  });
}
