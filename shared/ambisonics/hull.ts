import quickHull from 'quickhull3d/dist/quickhull3d.js';
import { toRadians } from './units.ts';
import { cross, Vector } from './vector.ts';

/** Triangles that face the same way within this angle are one face, so that rounded angles still make a square. */
const COPLANAR = Math.cos(toRadians(0.05));

export interface Face {
  /** Points outward, at the centre of the cap of the sphere that the face cuts off. */
  readonly normal: Vector;
  /** From the origin, which is the cosine of that cap's radius. Negative if the origin is outside. */
  readonly distance: number;
  /** Pairs of point indices, anticlockwise when seen from outside, in no particular sequence. */
  readonly edges: (readonly [from: number, to: number])[];
}

function triangleFace(points: readonly Vector[], [a, b, c]: readonly number[]): Face {
  const side = (to: number): Vector => new Vector().copy(points[to]).addScaled(points[a], -1);
  const normal = cross(side(b), side(c)).normalise();
  const edges = [[a, b] as const, [b, c] as const, [c, a] as const];
  return { normal, distance: normal.dot(points[a]), edges };
}

/** The unit normal of the plane in which three or more distinct unit vectors all lie, if there is one. */
export function commonPlane(points: readonly Vector[]): Vector | undefined {
  const { normal, distance } = triangleFace(points, [0, 1, 2]);
  return points.every((point) => Math.abs(normal.dot(point) - distance) < 1e-6) ? normal : undefined;
}

function join(faces: readonly Face[]): Face {
  const edges = faces.flatMap((face) => face.edges);
  return {
    normal: faces.reduce((sum, { normal }) => sum.addScaled(normal, 1), new Vector()).normalise(),
    distance: Math.min(...faces.map(({ distance }) => distance)),
    edges: edges.filter(([from, to]) => !edges.some((other) => other[0] === to && other[1] === from)),
  };
}

/** The faces of the convex hull of distinct unit vectors that lie in no common plane. Flat polygons stay whole. */
export function convexHull(points: readonly Vector[]): Face[] {
  let groups: Face[][] = [];
  for (const corners of quickHull(points.map(({ x, y, z }) => [x, y, z]))) {
    const triangle = triangleFace(points, corners);
    const alike = groups.filter((group) => group.some(({ normal }) => normal.dot(triangle.normal) > COPLANAR));
    groups = [...groups.filter((group) => !alike.includes(group)), [...alike.flat(), triangle]];
  }
  return groups.map(join);
}
