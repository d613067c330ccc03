import { channelsOfOrder, harmonics, MAX_ORDER, orderOfChannel } from '../../ambisonics/harmonics.ts';
import { toRadians } from '../../ambisonics/units.ts';
import { direction } from '../../ambisonics/vector.ts';
import type { PowerPicture } from '../../engine/pictures.ts';
import { directionAt } from './projection.ts';

/** Cells of 3°, against a main lobe that is 25° wide at the highest order. */
export const MAP_COLUMNS = 120;
export const MAP_ROWS = 60;

const CHANNELS = channelsOfOrder(MAX_ORDER);

/** By ACN channel: the degree m. */
const DEGREES = Array.from({ length: CHANNELS }, (_, channel) => {
  const n = orderOfChannel(channel);
  return channel - n * (n + 1);
});

/** [row][channel]: the factor of each harmonic that depends on elevation, which is its cosine twin at azimuth 0. */
const BY_ELEVATION = Array.from({ length: MAP_ROWS }, (_, row) => {
  const { elevation } = directionAt({ x: 0.5, y: (row + 0.5) / MAP_ROWS });
  const ahead = harmonics(MAX_ORDER, direction(0, elevation), new Float32Array(CHANNELS));
  return ahead.map((_, channel) => ahead[channel - DEGREES[channel] + Math.abs(DEGREES[channel])]);
});

/** [column][m + MAX_ORDER]: the factor that depends on azimuth. */
const BY_AZIMUTH = Array.from({ length: MAP_COLUMNS }, (_, column) => {
  const azimuth = toRadians(directionAt({ x: (column + 0.5) / MAP_COLUMNS, y: 0.5 }).azimuth);
  return Float32Array.from({ length: 2 * MAX_ORDER + 1 }, (_, index) => {
    const m = index - MAX_ORDER;
    return m < 0 ? Math.sin(-m * azimuth) : Math.cos(m * azimuth);
  });
});

/**
 * The steered response power yᵀ·C·y / Q², as [row][column] of the map. A plane wave peaks at its own mean square.
 * Each row first folds C by degree, so that a cell costs (2N + 1)² products in place of (N + 1)⁴.
 */
export function steeredPower({ order, covariance }: PowerPicture, out: Float32Array): Float32Array {
  const channels = channelsOfOrder(order);
  const size = 2 * order + 1;
  const first = MAX_ORDER - order;
  const folded = new Float32Array(size * size);
  for (let row = 0; row < MAP_ROWS; row++) {
    const up = BY_ELEVATION[row];
    folded.fill(0);
    for (let i = 0; i < channels; i++) {
      const start = (DEGREES[i] + order) * size + order;
      for (let j = 0; j < channels; j++) folded[start + DEGREES[j]] += up[i] * up[j] * covariance[i * channels + j];
    }
    for (let column = 0; column < MAP_COLUMNS; column++) {
      const around = BY_AZIMUTH[column];
      let power = 0;
      for (let i = 0; i < size; i++) {
        let sum = folded[i * size + i] * around[first + i];
        for (let j = 0; j < i; j++) sum += 2 * folded[i * size + j] * around[first + j];
        power += sum * around[first + i];
      }
      out[row * MAP_COLUMNS + column] = power / (channels * channels);
    }
  }
  return out;
}
