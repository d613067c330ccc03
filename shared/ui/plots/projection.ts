import { clamp, type Degrees, toRadians, wrapDegrees } from '../../ambisonics/units.ts';
import { azimuthOf, direction, elevationOf, Vector } from '../../ambisonics/vector.ts';
import type { Place } from '../gestures.ts';

export interface Direction {
  readonly azimuth: Degrees;
  readonly elevation: Degrees;
}

/** The map is equirectangular and seen from inside: the front in the middle, the left on the left. */
export function placeOf({ azimuth, elevation }: Direction): Place {
  return { x: 0.5 - azimuth / 360, y: 0.5 - elevation / 180 };
}

/** Past the left or right edge, the map comes round again. */
export function directionAt({ x, y }: Place): Direction {
  return { azimuth: wrapDegrees((0.5 - x) * 360), elevation: clamp((0.5 - y) * 180, -90, 90) };
}

export function directionOf(vector: Vector): Direction {
  return { azimuth: azimuthOf(vector), elevation: elevationOf(vector) };
}

/** The places of a path on the sphere. They run on past an edge of the map where the path crosses the back. */
export function unwrappedPlaces(path: readonly Vector[]): Place[] {
  let previous: number | undefined;
  return path.map((vector) => {
    const { x, y } = placeOf(directionOf(vector));
    previous = x + Math.round((previous ?? x) - x);
    return { x: previous, y };
  });
}

const RIM_POINTS = 180;

/** The closed circle of the directions at an angle from a centre. */
export function rimOf({ azimuth, elevation }: Direction, radius: Degrees): Vector[] {
  const centre = direction(azimuth, elevation);
  const up = direction(azimuth, elevation + 90);
  const left = direction(azimuth + 90, 0);
  const along = Math.cos(toRadians(radius));
  const across = Math.sin(toRadians(radius));
  return Array.from({ length: RIM_POINTS + 1 }, (_, i) => {
    const turn = (2 * Math.PI * i) / RIM_POINTS;
    return new Vector()
      .addScaled(centre, along)
      .addScaled(up, across * Math.cos(turn))
      .addScaled(left, across * Math.sin(turn));
  });
}
