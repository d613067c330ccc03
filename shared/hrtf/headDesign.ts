import type { Hertz } from '../ambisonics/units.ts';
import { AUDIBLE_BINS, frameSizeAt } from '../compass/frame.ts';
import { type HeadFilters, PHASE_LIMIT, TABLE_UNITY } from './headFilters.ts';
import { TABLE_CELLS } from './tableGrid.ts';

/** A design holds the bins of the STFT at this rate. Other rates interpolate between them. */
export const DESIGN_RATE: Hertz = 48000;
export const DESIGN_BIN_WIDTH: Hertz = DESIGN_RATE / frameSizeAt(DESIGN_RATE);

/** The bins that reach up to `PHASE_LIMIT`, and the one beyond it. */
export const PHASE_BINS = Math.floor(PHASE_LIMIT / DESIGN_BIN_WIDTH) + 2;

const MAX_TABLE_GAIN = 32767 / TABLE_UNITY;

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

function mapBins(sampleRate: Hertz, highest: Hertz, count: number): BinMap {
  const below = new Uint16Array(count);
  const fraction = new Float32Array(count);
  for (let bin = 0; bin < count; bin++) {
    const position = Math.min((bin * sampleRate) / frameSizeAt(sampleRate), highest) / DESIGN_BIN_WIDTH;
    below[bin] = Math.min(Math.floor(position), AUDIBLE_BINS - 2);
    fraction[bin] = position - below[bin];
  }
  return { below, fraction };
}

/** Reads [ear][bin] values at the bins of another rate. */
function resample(values: Float32Array, { below, fraction }: BinMap): Float32Array {
  const out = new Float32Array(2 * below.length);
  for (let ear = 0; ear < 2; ear++) {
    for (let bin = 0; bin < below.length; bin++) {
      const at = (ear * values.length) / 2 + below[bin];
      out[ear * below.length + bin] = values[at] + fraction[bin] * (values[at + 1] - values[at]);
    }
  }
  return out;
}

/** A cosine over a turn and a quarter, in steps of under 0.1°. A million calls of `Math.cos` would delay the start. */
const TURN = 4096;
const COSINES = Float32Array.from({ length: 1.25 * TURN }, (_, step) => Math.cos((2 * Math.PI * step) / TURN));
/** Makes a number positive without changing it modulo a turn or 2¹⁶, so that cutting off its fraction rounds it. */
const ROUNDING = 2 ** 20 + 0.5;

/** Writes one cell of the table, [bin][4]. The bins beyond the nodes' last phase keep that phase. */
function writeCell(
  nodes: readonly PolarResponse[],
  { corners, weights }: TableMix,
  cell: number,
  out: Int16Array,
): void {
  const [a, b, c] = [0, 1, 2].map((corner) => nodes[corners[3 * cell + corner]]);
  const weightA = weights[3 * cell];
  const weightB = weights[3 * cell + 1];
  const weightC = weights[3 * cell + 2];
  const phaseBins = a.phases.length / 2;
  for (let ear = 0; ear < 2; ear++) {
    let real = 0;
    let imaginary = 0;
    for (let bin = 0, at = cell * AUDIBLE_BINS * 4 + ear; bin < AUDIBLE_BINS; bin++, at += 4) {
      if (bin < phaseBins) {
        const i = ear * phaseBins + bin;
        const phase = weightA * a.phases[i] + weightB * b.phases[i] + weightC * c.phases[i];
        const lag = (ROUNDING - phase * (TURN / (2 * Math.PI))) & (TURN - 1);
        real = TABLE_UNITY * COSINES[lag];
        imaginary = TABLE_UNITY * COSINES[lag + TURN / 4];
      }
      const i = ear * AUDIBLE_BINS + bin;
      const mixed = weightA * a.magnitudes[i] + weightB * b.magnitudes[i] + weightC * c.magnitudes[i];
      const magnitude = Math.min(mixed, MAX_TABLE_GAIN);
      out[at] = magnitude * real + ROUNDING;
      out[at + 2] = magnitude * imaginary + ROUNDING;
    }
  }
}

/** The `responses` of `HeadFilters`. */
export function responsesAt(design: ResponseDesign, sampleRate: Hertz): Int16Array {
  const bins = mapBins(sampleRate, DESIGN_RATE / 2, AUDIBLE_BINS);
  const firstHeldBin = Math.ceil((PHASE_LIMIT * frameSizeAt(sampleRate)) / sampleRate);
  const phaseBins = mapBins(sampleRate, PHASE_LIMIT, firstHeldBin + 1);
  const nodes = design.nodes.map(({ magnitudes, phases }) => ({
    magnitudes: resample(magnitudes, bins),
    phases: resample(phases, phaseBins),
  }));
  const responses = new Int16Array(TABLE_CELLS * AUDIBLE_BINS * 4);
  for (let cell = 0; cell < TABLE_CELLS; cell++) writeCell(nodes, design, cell, responses);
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
  const bins = mapBins(sampleRate, DESIGN_RATE / 2, AUDIBLE_BINS);
  return {
    responses: responsesAt(design, sampleRate),
    decoders: design.decoders.map((decoder) => decoderAt(decoder, bins)),
  };
}
