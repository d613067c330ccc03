import { channelsOfOrder } from '../ambisonics/harmonics.ts';
import { clamp, type Decibels, decibelsToGain, powerToDecibels } from '../ambisonics/units.ts';
import { AUDIBLE_BINS, MAX_INPUT_ORDER } from '../compass/frame.ts';
import { type HeadDesign, PHASE_BINS } from './headDesign.ts';

/** The built-in head's design, in `dist/shared/`. The build that writes it also reads it, so it has no version. */
export const KEMAR_ASSET = 'kemar.bin';

/*
 * int16: the numbers of nodes and of corners, then directions, corners, decoders, and each node's phases.
 * uint8: each node's levels. Phases and levels are steps from the bin below, which compress well.
 */
const DIRECTION_UNITY = 32767;
const DECODER_UNITY = 8192;
const PHASE_UNITY = 128;
const LEVEL_STEP: Decibels = 0.25;
const LOWEST_LEVEL: Decibels = -48;

function stepsOf(values: readonly number[]): number[] {
  return values.map((value, i) => value - (values[i - 1] ?? 0));
}

export function packDesign({ nodes, mesh, decoders }: HeadDesign): Uint8Array<ArrayBuffer> {
  const fixed = (values: Float32Array, unity: number): number[] => Array.from(values, (x) => Math.round(x * unity));
  const words = Int16Array.from([
    nodes.length,
    mesh.corners.length,
    ...fixed(mesh.directions, DIRECTION_UNITY),
    ...mesh.corners,
    ...decoders.flatMap((decoder) => fixed(decoder, DECODER_UNITY)),
    ...stepsOf(nodes.flatMap(({ phases }) => fixed(phases, PHASE_UNITY))),
  ]);
  const levels = nodes.flatMap(({ magnitudes }) =>
    Array.from(magnitudes, (gain) =>
      clamp(Math.round((powerToDecibels(gain ** 2) - LOWEST_LEVEL) / LEVEL_STEP), 0, 255),
    ),
  );
  const bytes = new Uint8Array(words.byteLength + levels.length);
  bytes.set(new Uint8Array(words.buffer));
  bytes.set(stepsOf(levels), words.byteLength);
  return bytes;
}

export function unpackDesign(bytes: ArrayBuffer): HeadDesign {
  let at = 0;
  const words = (count: number): Int16Array => {
    at += 2 * count;
    return new Int16Array(bytes, at - 2 * count, count);
  };
  const reals = (count: number, unity: number): Float32Array => {
    const values = new Float32Array(words(count));
    for (let i = 0; i < count; i++) values[i] /= unity;
    return values;
  };
  const [nodeCount, cornerCount] = words(2);
  const mesh = { directions: reals(3 * nodeCount, DIRECTION_UNITY), corners: new Uint16Array(words(cornerCount)) };
  const decoders = Array.from({ length: MAX_INPUT_ORDER }, (_, index) =>
    reals(AUDIBLE_BINS * channelsOfOrder(index + 1) * 4, DECODER_UNITY),
  );
  const phases = reals(nodeCount * 2 * PHASE_BINS, PHASE_UNITY);
  for (let i = 1; i < phases.length; i++) phases[i] += phases[i - 1];

  const gains = Float32Array.from({ length: 256 }, (_, level) => decibelsToGain(LOWEST_LEVEL + level * LEVEL_STEP));
  const steps = new Uint8Array(bytes, at, nodeCount * 2 * AUDIBLE_BINS);
  const magnitudes = new Float32Array(steps.length);
  for (let i = 0, level = 0; i < steps.length; i++) {
    level = (level + steps[i]) & 255;
    magnitudes[i] = gains[level];
  }
  const nodes = Array.from({ length: nodeCount }, (_, node) => ({
    magnitudes: magnitudes.subarray(node * 2 * AUDIBLE_BINS, (node + 1) * 2 * AUDIBLE_BINS),
    phases: phases.subarray(node * 2 * PHASE_BINS, (node + 1) * 2 * PHASE_BINS),
  }));
  return { nodes, mesh, decoders };
}
