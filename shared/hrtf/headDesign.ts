import type { Hertz } from '../ambisonics/units.ts';
import { AUDIBLE_BINS, frameSizeAt } from '../compass/frame.ts';
import { type HeadFilters, PHASE_LIMIT, TABLE_UNITY } from './headFilters.ts';
import { TABLE_CELLS } from './tableGrid.ts';

/** A design holds the bins of the STFT at this rate. Other rates interpolate between them. */
export const DESIGN_RATE: Hertz = 48000;
export const DESIGN_BIN_WIDTH: Hertz = DESIGN_RATE / frameSizeAt(DESIGN_RATE);

/** The bins that reach up to `PHASE_LIMIT`, and the one beyond it. */
export const PHASE_BINS = Math.floor(PHASE_LIMIT / DESIGN_BIN_WIDTH) + 2;

/** The HRTFs of one direction in polar form, in which mixing directions cancels nothing. */
export interface PolarResponse {
  /** [ear][AUDIBLE_BINS] */
  readonly magnitudes: Float32Array;
  /** Unwrapped, in radians, [ear][PHASE_BINS]. */
  readonly phases: Float32Array;
}

/** Each cell of the response table is a mix of three nodes. */
export interface TableMix {
  /** [cell][3] */
  readonly corners: Uint16Array;
  /** [cell][3], each three summing to 1. */
  readonly weights: Float32Array;
}

export interface ResponseDesign extends TableMix {
  /** The measured directions, and those that fill the holes between them. */
  readonly nodes: readonly PolarResponse[];
}

/** All of a head that is slow to work out and the same at every sample rate. */
export interface HeadDesign extends ResponseDesign {
  /** As in `HeadFilters`, at `DESIGN_RATE`. */
  readonly decoders: readonly Float32Array[];
}

/** For each bin at some rate: the design's bin below it, and how far it lies towards the next. */
interface BinMap {
  readonly below: Uint16Array;
  readonly fraction: Float32Array;
}

function mapBins(sampleRate: Hertz, highest: Hertz): BinMap {
  const below = new Uint16Array(AUDIBLE_BINS);
  const fraction = new Float32Array(AUDIBLE_BINS);
  for (let bin = 0; bin < AUDIBLE_BINS; bin++) {
    const position = Math.min((bin * sampleRate) / frameSizeAt(sampleRate), highest) / DESIGN_BIN_WIDTH;
    below[bin] = Math.min(Math.floor(position), AUDIBLE_BINS - 2);
    fraction[bin] = position - below[bin];
  }
  return { below, fraction };
}

function mixCorners(design: ResponseDesign, cell: number, part: keyof PolarResponse, out: Float32Array): void {
  const a = design.nodes[design.corners[3 * cell]][part];
  const b = design.nodes[design.corners[3 * cell + 1]][part];
  const c = design.nodes[design.corners[3 * cell + 2]][part];
  const weightA = design.weights[3 * cell];
  const weightB = design.weights[3 * cell + 1];
  const weightC = design.weights[3 * cell + 2];
  for (let i = 0; i < out.length; i++) out[i] = weightA * a[i] + weightB * b[i] + weightC * c[i];
}

function interpolate(values: Float32Array, offset: number, map: BinMap, bin: number): number {
  const at = offset + map.below[bin];
  return values[at] + map.fraction[bin] * (values[at + 1] - values[at]);
}

/** Writes one ear of one cell, [bin][4]. */
function writeEar(mix: PolarResponse, ear: number, bins: BinMap, phaseBins: BinMap, out: Int16Array): void {
  let lastPhase = 0;
  let cosine = 1;
  let sine = 0;
  for (let bin = 0; bin < AUDIBLE_BINS; bin++) {
    const phase = interpolate(mix.phases, ear * PHASE_BINS, phaseBins, bin);
    if (phase !== lastPhase) {
      lastPhase = phase;
      cosine = Math.cos(phase);
      sine = Math.sin(phase);
    }
    const magnitude = Math.min(TABLE_UNITY * interpolate(mix.magnitudes, ear * AUDIBLE_BINS, bins, bin), 32767);
    out[4 * bin + ear] = Math.floor(magnitude * cosine + 0.5);
    out[4 * bin + ear + 2] = Math.floor(magnitude * sine + 0.5);
  }
}

/** The `responses` of `HeadFilters`. */
export function responsesAt(design: ResponseDesign, sampleRate: Hertz): Int16Array {
  const bins = mapBins(sampleRate, DESIGN_RATE / 2);
  const phaseBins = mapBins(sampleRate, PHASE_LIMIT);
  const mix = { magnitudes: new Float32Array(2 * AUDIBLE_BINS), phases: new Float32Array(2 * PHASE_BINS) };
  const responses = new Int16Array(TABLE_CELLS * AUDIBLE_BINS * 4);
  for (let cell = 0; cell < TABLE_CELLS; cell++) {
    mixCorners(design, cell, 'magnitudes', mix.magnitudes);
    mixCorners(design, cell, 'phases', mix.phases);
    const out = responses.subarray(cell * AUDIBLE_BINS * 4);
    for (let ear = 0; ear < 2; ear++) writeEar(mix, ear, bins, phaseBins, out);
  }
  return responses;
}

function decoderAt(decoder: Float32Array, bins: BinMap): Float32Array {
  const stride = decoder.length / AUDIBLE_BINS;
  const out = new Float32Array(decoder.length);
  for (let bin = 0; bin < AUDIBLE_BINS; bin++) {
    for (let i = 0, at = bins.below[bin] * stride; i < stride; i++, at++) {
      out[bin * stride + i] = decoder[at] + bins.fraction[bin] * (decoder[at + stride] - decoder[at]);
    }
  }
  return out;
}

/** Expands a design for one sample rate. This is quick enough for the main thread. */
export function filtersAt(design: HeadDesign, sampleRate: Hertz): HeadFilters {
  const bins = mapBins(sampleRate, DESIGN_RATE / 2);
  return {
    responses: responsesAt(design, sampleRate),
    decoders: design.decoders.map((decoder) => decoderAt(decoder, bins)),
  };
}
