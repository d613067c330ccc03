import type { Degrees, Hertz } from '../ambisonics/units.ts';

/** The response table has a row for each elevation from −90° to 90°, and a column for each azimuth from 0°. */
export const TABLE_STEP: Degrees = 5;
export const TABLE_COLUMNS = 360 / TABLE_STEP;
export const TABLE_ROWS = 180 / TABLE_STEP + 1;

/** The integer that stands for a gain of 1 in the response table, which so spans −66 to +24 dB. */
export const TABLE_UNITY = 2048;

/**
 * Up to here a response has its measured phase, so that sources and their reflections interfere at the ears as they
 * would have. Above, the table's cells lie too far apart in phase to mix, and each keeps the phase that it has here.
 */
export const PHASE_LIMIT: Hertz = 8000;

/**
 * A head, ready to render with at one sample rate: diffuse-field equalised, and without the onset delay that all
 * directions share. Bins are the `AUDIBLE_BINS` of the STFT. Each innermost [4] is (left real, right real,
 * left imaginary, right imaginary).
 */
export interface HeadFilters {
  /** The HRTFs g(γ), [row][column][bin][4], times `TABLE_UNITY`. */
  readonly responses: Int16Array;
  /** The MagLS decoders D for ACN/N3D scenes, [order − 1][bin][channel][4], for orders 1 to 4. */
  readonly decoders: readonly Float32Array[];
}

/** What the head's companion sends to an engine. */
export interface HeadMessage {
  readonly type: 'head';
  readonly filters: HeadFilters;
}
