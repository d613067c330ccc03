import convexHull from 'quickhull3d/dist/quickhull3d.js';
import { sphereGrid } from '../ambisonics/grids.ts';
import { type Degrees, toRadians } from '../ambisonics/units.ts';
import { cross, type Vector } from '../ambisonics/vector.ts';
import type { PolarResponse, TableMix } from './headDesign.ts';
import { TABLE_CELLS, tableCells } from './tableGrid.ts';

/** A direction lies in a hole when no measurement is nearer than this. A grid of 30° has none. */
const HOLE_DISTANCE: Degrees = 24;
const HOLE_CANDIDATES = 200;

/** Directions with the same y have about the same cues between the ears, so filling prefers them by this factor. */
const LATERAL_STRETCH = 4;

/** Directions that cover what the measurements leave open, usually below the head. */
export function holesAmong(measured: readonly Vector[]): Vector[] {
  const near = Math.cos(toRadians(HOLE_DISTANCE));
  return sphereGrid(HOLE_CANDIDATES).filter((candidate) => measured.every((other) => other.dot(candidate) < near));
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

interface Triangle {
  readonly corners: readonly number[];
  /** The rows of the inverse of the corners' matrix: their products with a direction are its weights. */
  readonly inverse: readonly Vector[];
}

/** The Delaunay triangles of points on a sphere are the faces of their convex hull. */
function triangulate(nodes: readonly Vector[]): Triangle[] {
  return convexHull(nodes.map(({ x, y, z }) => [x, y, z])).flatMap((corners) => {
    const [a, b, c] = corners.map((corner) => nodes[corner]);
    const volume = a.dot(cross(b, c));
    const inverse = [cross(b, c), cross(c, a), cross(a, b)].map((row) => row.scale(1 / volume));
    return Math.abs(volume) > 1e-12 ? [{ corners, inverse }] : [];
  });
}

/** The triangle that holds a direction; where rounding leaves it in none, the one that it misses least. */
function enclosing(triangles: readonly Triangle[], towards: Vector): Triangle {
  let best = triangles[0];
  let bestMargin = -Infinity;
  for (let i = 0; i < triangles.length && bestMargin < 0; i++) {
    const { inverse } = triangles[i];
    const margin = Math.min(inverse[0].dot(towards), inverse[1].dot(towards), inverse[2].dot(towards));
    if (margin > bestMargin) {
      best = triangles[i];
      bestMargin = margin;
    }
  }
  return best;
}

/** Barycentric weights, so that a cell on a node is that node exactly. The nodes must surround the head. */
export function mixOntoTable(nodes: readonly Vector[]): TableMix {
  const triangles = triangulate(nodes);
  const corners = new Uint16Array(3 * TABLE_CELLS);
  const weights = new Float32Array(3 * TABLE_CELLS);
  tableCells().forEach(({ towards }, cell) => {
    const triangle = enclosing(triangles, towards);
    const gains = triangle.inverse.map((row) => Math.max(0, row.dot(towards)));
    const total = gains[0] + gains[1] + gains[2];
    corners.set(triangle.corners, 3 * cell);
    weights.set(
      gains.map((gain) => gain / total),
      3 * cell,
    );
  });
  return { corners, weights };
}
