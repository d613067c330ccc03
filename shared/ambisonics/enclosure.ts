import { commonPlane, convexHull, type Face } from './hull.ts';
import { toRadians } from './units.ts';
import { WIDEST_PAIR } from './vbap.ts';
import { azimuthOf, direction, Vector } from './vector.ts';

/** The cosine of the radius of the largest cap of the sphere that may be without a loudspeaker. */
const HOLE = Math.cos(toRadians(WIDEST_PAIR / 2));

function openPoles(points: readonly Vector[]): Vector[] {
  const poles = [new Vector(0, 0, 1), new Vector(0, 0, -1)];
  return poles.filter((pole) => points.every((point) => point.dot(pole) < HOLE));
}

/** Two points in each open side. With one in the middle, a sound at the side would drift back to the centre. */
function openSides(points: readonly Vector[]): Vector[] {
  const offAxis = points.filter(({ z }) => Math.abs(z) < 0.999);
  if (offAxis.length === 0) return [0, 90, 180, -90].map((azimuth) => direction(azimuth, 0));
  const azimuths = offAxis.map(azimuthOf).sort((a, b) => a - b);
  return azimuths.flatMap((azimuth, i) => {
    const gap = (azimuths[i + 1] ?? azimuths[0] + 360) - azimuth;
    return gap > WIDEST_PAIR ? [direction(azimuth + gap / 3, 0), direction(azimuth + (2 * gap) / 3, 0)] : [];
  });
}

/**
 * Appends points to distinct unit vectors until their hull surrounds the listener, and returns that hull.
 * A dome gains one point below, a ring one above as well, and a stereo pair two more behind.
 * Every step treats equal holes alike, so the layout keeps its symmetries.
 */
export function enclose(given: readonly Vector[]): { points: Vector[]; faces: Face[] } {
  const points = [...given, ...openPoles(given), ...openSides(given)];
  const normal = commonPlane(points);
  if (normal) points.push(normal, new Vector().addScaled(normal, -1));
  for (;;) {
    const faces = convexHull(points);
    const nearest = Math.min(...faces.map(({ distance }) => distance));
    if (nearest >= HOLE) return { points, faces };
    // Each new point lies far from all earlier ones, so the sphere is full after a few rounds.
    points.push(...faces.filter(({ distance }) => distance < nearest + 1e-9).map((face) => face.normal));
  }
}
