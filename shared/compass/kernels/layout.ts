// The sizes on which the kernels and their callers agree. This file is both TypeScript and AssemblyScript.

/** The numbers in a vector over the input channels: the 25 of fourth order, padded to whole groups of lanes. */
export const WIDTH = 28;

/** The bins that hold audible sound: all of them at 48 kHz, and the same 24 kHz at higher rates. */
export const AUDIBLE_BINS = 257;

export const MAX_SOURCES = 8;

/** A source is its direction x, y, z and then its power. */
export const SOURCE_SIZE = 4;
export const SOURCE_POWER = 3;

/**
 * A term is one rank-one part of a mixing matrix, (sourceGain·g(γ) − residualGain·D·y)·wᵀ. It starts with the
 * direction γ; these are the places of its other fields.
 */
export const TERM_SOURCE_GAIN = 3;
export const TERM_RESIDUAL_GAIN = 4;
/** The addresses of y and w, as integers. */
export const TERM_STEERING = 5;
export const TERM_WEIGHTS = 6;
/** Further gains on g for ears: left and right at low frequencies, then left and right at high ones. */
export const TERM_EAR_GAINS = 8;
export const TERM_SIZE = 12;

/** A node of a head is, for each audible bin: left and right magnitude, then left and right phase. */
export const NODE_SIZE = 4 * AUDIBLE_BINS;
/** The integer for a magnitude of 1, which so spans −66 to +24 dB, and the integer for one turn of unwrapped phase. */
export const NODE_UNITY = 2048;
export const NODE_TURN = 1024;
/**
 * A triangle of a head is three groups of four floats: its corners' weights for a direction along x, y and z.
 * Then come two groups of four 16-bit integers: the corners' nodes, and the triangles opposite them.
 */
export const TRIANGLE_SIZE = 16;
/** The cube around the unit sphere is cut this often along each axis. Each part names a triangle near it. */
export const START_STEPS = 16;
