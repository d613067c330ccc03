import { sphereGrid } from '../../shared/ambisonics/grids.ts';
import type { Layout } from '../../shared/ambisonics/layout.ts';
import { azimuthOf, direction, elevationOf, Vector } from '../../shared/ambisonics/vector.ts';

/** Real loudspeakers at [azimuth, elevation], on channels from 1 up. */
export function layoutAt(places: readonly (readonly number[])[]): Layout {
  const loudspeakers = places.map(([azimuth, elevation], i) => ({
    azimuth,
    elevation,
    radius: 1,
    gain: 1,
    channel: i + 1,
    imaginary: false,
  }));
  return { name: 'Test', loudspeakers };
}

export function sphereLayout(count: number): Layout {
  return layoutAt(sphereGrid(count).map((point) => [azimuthOf(point), elevationOf(point)]));
}

/** Σ weight·direction / Σ weight over the real loudspeakers, with the weights by channel. */
export function centroid(layout: Layout, weights: ArrayLike<number>): Vector {
  const sum = new Vector();
  let total = 0;
  for (const { azimuth, elevation, channel } of layout.loudspeakers.filter(({ imaginary }) => !imaginary)) {
    sum.addScaled(direction(azimuth, elevation), weights[channel - 1]);
    total += weights[channel - 1];
  }
  return sum.scale(1 / total);
}
