import type { Hertz } from '../ambisonics/units.ts';
import { AUDIBLE_BINS, frameSizeAt } from '../compass/frame.ts';
import { NODE_SIZE, NODE_TURN, NODE_UNITY } from '../compass/kernels/layout.ts';
import { type HeadFilters, type HeadResponses, PHASE_LIMIT } from './headFilters.ts';
import { type Mesh, MeshWalk } from './mesh.ts';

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

export interface ResponseDesign {
  readonly mesh: Mesh;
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

const LARGEST = 32767;
/** Makes a number positive without changing it modulo 2¹⁶, so that storing it rounds it. `Math.round` would delay the start. */
const ROUNDING = 2 ** 16 + 0.5;

/** Reads one part of a node, [ear][bin], at the bins of another rate, into every fourth of `out` for each ear. */
function resample(values: Float32Array, { below, fraction }: BinMap, unity: number, out: Int16Array): void {
  for (let ear = 0; ear < 2; ear++) {
    for (let bin = 0; bin < AUDIBLE_BINS; bin++) {
      const at = ear * (values.length >> 1) + below[bin];
      const value = unity * (values[at] + fraction[bin] * (values[at + 1] - values[at]));
      out[4 * bin + ear] = Math.min(Math.max(value, -LARGEST), LARGEST) + ROUNDING;
    }
  }
}

/** The `nodes` of `HeadResponses`. */
export function nodesAt(design: ResponseDesign, sampleRate: Hertz): Int16Array {
  const bins = mapBins(sampleRate, DESIGN_RATE / 2);
  const phaseBins = mapBins(sampleRate, PHASE_LIMIT);
  const nodes = new Int16Array(design.nodes.length * NODE_SIZE);
  design.nodes.forEach(({ magnitudes, phases }, node) => {
    resample(magnitudes, bins, NODE_UNITY, nodes.subarray(node * NODE_SIZE));
    resample(phases, phaseBins, NODE_TURN / (2 * Math.PI), nodes.subarray(node * NODE_SIZE + 2));
  });
  return nodes;
}

export function responsesAt(design: ResponseDesign, sampleRate: Hertz): HeadResponses {
  const walk = new MeshWalk(design.mesh);
  return { nodes: nodesAt(design, sampleRate), triangles: walk.packTriangles(), starts: walk.packStarts() };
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
