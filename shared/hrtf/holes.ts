import { sphereGrid } from '../ambisonics/grids.ts';
import { type Degrees, toRadians } from '../ambisonics/units.ts';
import type { Vector } from '../ambisonics/vector.ts';
import type { PolarResponse } from './headDesign.ts';
import { MAX_HOLES } from './headFilters.ts';

/** A direction lies in a hole when no measurement is nearer than this. A grid of 30° has none. */
const HOLE_DISTANCE: Degrees = 24;

/** Directions with the same y have about the same cues between the ears, so filling prefers them by this factor. */
const LATERAL_STRETCH = 4;

/** Directions that cover what the measurements leave open, usually below the head. */
export function holesAmong(measured: readonly Vector[]): Vector[] {
  const near = Math.cos(toRadians(HOLE_DISTANCE));
  return sphereGrid(MAX_HOLES).filter((candidate) => measured.every((other) => other.dot(candidate) < near));
}

/** The mean of the measured responses, weighted by inverse distance (Shepard), so it is smooth and bounded by them. */
export function fillHole(
  hole: Vector,
  measured: readonly Vector[],
  responses: readonly PolarResponse[],
): PolarResponse {
  const weights = measured.map(
    (other) => (2 - 2 * hole.dot(other) + (LATERAL_STRETCH * (hole.y - other.y)) ** 2) ** -4,
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = (part: keyof PolarResponse): Float32Array => {
    const out = new Float32Array(responses[0][part].length);
    responses.forEach((response, index) => {
      const values = response[part];
      const share = weights[index] / total;
      for (let i = 0; i < out.length; i++) out[i] += share * values[i];
    });
    return out;
  };
  return { magnitudes: mean('magnitudes'), phases: mean('phases') };
}
