/**
 * The package's public maths. It needs no browser. Angles are in degrees, scenes are AmbiX unless a format is named,
 * and all that goes in or out is plain data. See docs/library.md.
 */
import { DecoderDesign, type DecoderOptions } from './ambisonics/decoders.ts';
import { FORMATS, SN3D_TO_N3D } from './ambisonics/formats.ts';
import { channelsOfOrder, harmonics, MAX_ORDER } from './ambisonics/harmonics.ts';
import { channelCount, type Layout } from './ambisonics/layout.ts';
import { type MicrophonePattern, patternWeights, steerPattern } from './ambisonics/microphones.ts';
import { orientation } from './ambisonics/orientation.ts';
import { DEFAULT_ARRAY_RADIUS, Psr } from './ambisonics/psr.ts';
import { reflect } from './ambisonics/reflection.ts';
import { HarmonicRotation } from './ambisonics/rotation.ts';
import { triangulate } from './ambisonics/triangulation.ts';
import type { Degrees, Metres, Seconds } from './ambisonics/units.ts';
import { Vbap } from './ambisonics/vbap.ts';
import { direction, type Vector } from './ambisonics/vector.ts';

export { LAYOUTS } from './ambisonics/builtInLayouts.ts';
export type { DecoderMethod, DecoderOptions } from './ambisonics/decoders.ts';
export { distanceCompensation, type Layout, type Loudspeaker } from './ambisonics/layout.ts';
export type { MicrophonePattern } from './ambisonics/microphones.ts';
export { parseLayout, writeLayout } from './files/layoutFile.ts';
export { type Room, type RoomResponseOptions, roomDecayTimes, roomResponse } from './room/library.ts';

export interface Direction {
  /** Positive to the left. */
  readonly azimuth: Degrees;
  /** Positive upward, and 0 unless given. */
  readonly elevation?: Degrees;
}

/** Mirrors that negate an axis, and then a turn by Rz(yaw)·Ry(pitch)·Rx(roll). x is front, y left and z up. */
export interface Turn {
  readonly yaw?: Degrees;
  readonly pitch?: Degrees;
  readonly roll?: Degrees;
  readonly mirrorX?: boolean;
  readonly mirrorY?: boolean;
  readonly mirrorZ?: boolean;
}

const FORMAT_IDS = ['ambix', 'n3d', 'fuma'] as const;
export type Format = (typeof FORMAT_IDS)[number];

/** Gains as [output channel][input channel]. */
export type GainMatrix = number[][];

function checkedChannels(order: number, highest = MAX_ORDER): number {
  if (!Number.isInteger(order) || order < 1 || order > highest) {
    throw new RangeError(`The order must be a whole number from 1 to ${highest}, not ${order}.`);
  }
  return channelsOfOrder(order);
}

function checkAngles(angles: Record<string, number>): void {
  for (const [name, angle] of Object.entries(angles)) {
    if (!Number.isFinite(angle)) throw new RangeError(`The ${name} must be a number of degrees, not ${angle}.`);
  }
}

function vectorOf({ azimuth, elevation = 0 }: Direction): Vector {
  checkAngles({ azimuth, elevation });
  return direction(azimuth, elevation);
}

function forAmbix(gainsOfN3d: ArrayLike<number>): number[] {
  return Array.from(gainsOfN3d, (gain, channel) => gain * SN3D_TO_N3D[channel]);
}

/** By channel of the scene, the gain of a plane wave from a direction: the real spherical harmonics. */
export function encodingGains(order: number, from: Direction): number[] {
  const gains = harmonics(order, vectorOf(from), new Float64Array(checkedChannels(order)));
  return Array.from(gains, (gain, channel) => gain / SN3D_TO_N3D[channel]);
}

/** Turns and mirrors a scene. */
export function rotationMatrix(order: number, turn: Turn): GainMatrix {
  const { yaw = 0, pitch = 0, roll = 0, mirrorX = false, mirrorY = false, mirrorZ = false } = turn;
  const size = checkedChannels(order);
  checkAngles({ yaw, pitch, roll });
  const matrix = new HarmonicRotation(order).set(reflect(orientation(yaw, pitch, roll), mirrorX, mirrorY, mirrorZ));
  return Array.from({ length: size }, (_, row) => [...matrix.subarray(row * size, (row + 1) * size)]);
}

/** Converts a scene between channel orders and normalisations. FuMa ends at third order. */
export function conversionMatrix(order: number, from: Format, to: Format): GainMatrix {
  const [source, target] = [from, to].map((id) => {
    if (FORMAT_IDS.includes(id)) return FORMATS[FORMAT_IDS.indexOf(id)];
    throw new RangeError(`There is no format "${id}". The formats are ${FORMAT_IDS.join(', ')}.`);
  });
  const size = checkedChannels(order, Math.min(source.maxOrder, target.maxOrder));
  const matrix = Array.from({ length: size }, (): number[] => new Array(size).fill(0));
  for (let acn = 0; acn < size; acn++) {
    matrix[target.stored[acn]][source.stored[acn]] = source.toN3d[acn] / target.toN3d[acn];
  }
  return matrix;
}

/** By channel of the scene, the gains of a virtual microphone. A plane wave on its axis passes at a gain of 1. */
export function microphoneGains(order: number, pattern: MicrophonePattern, aim: Direction): number[] {
  const gains = new Float64Array(checkedChannels(order));
  return forAmbix(steerPattern(patternWeights(pattern, order), vectorOf(aim), gains));
}

/** Decodes a scene to loudspeakers. Row n − 1 is channel n. It holds neither gain nor distance compensation. */
export function decoderMatrix(order: number, layout: Layout, options: DecoderOptions = {}): GainMatrix {
  checkedChannels(order);
  return new DecoderDesign(layout, order).matrix(order, options).to2DArray().map(forAmbix);
}

/** Makes a function that gives, by channel, the gains of vector base amplitude panning, at unit energy. */
export function vbapPanner(layout: Layout): (towards: Direction) => number[] {
  const vbap = new Vbap(triangulate(layout));
  const gains = new Float64Array(channelCount(layout));
  return (towards) => {
    vbap.pan(vectorOf(towards), gains);
    return [...gains];
  };
}

/** Makes a function that gives, by channel, the gains and delays of De Sena's time-intensity panning on a ring. */
export function psrPanner(
  layout: Layout,
  arrayRadius: Metres = DEFAULT_ARRAY_RADIUS,
): (towards: Direction) => { gains: number[]; delays: Seconds[] } {
  if (!(arrayRadius >= 0 && arrayRadius <= 1)) {
    throw new RangeError(`The array radius must be from 0 to 1 m, not ${arrayRadius}.`);
  }
  const psr = new Psr(layout, new Vbap(triangulate(layout)), arrayRadius);
  const [gains, delays] = [0, 1].map(() => new Float64Array(channelCount(layout)));
  return (towards) => {
    psr.pan(vectorOf(towards), gains, delays);
    return { gains: [...gains], delays: [...delays] };
  };
}

/** Mixes audio, [channel][frame], through a matrix into new arrays. */
export function applyMatrix(
  matrix: readonly (readonly number[])[],
  audio: readonly ArrayLike<number>[],
): Float32Array[] {
  const frames = audio[0]?.length ?? 0;
  if (audio.some(({ length }) => length !== frames)) throw new RangeError('The channels differ in length.');
  return matrix.map((row) => {
    if (row.length !== audio.length) {
      throw new RangeError(`The matrix takes ${row.length} channels, but the audio has ${audio.length}.`);
    }
    const sum = new Float32Array(frames);
    for (const [channel, gain] of row.entries()) {
      const samples = audio[channel];
      if (gain !== 0) for (let n = 0; n < frames; n++) sum[n] += gain * samples[n];
    }
    return sum;
  });
}
