import { expect, test } from 'vitest';
import { harmonics } from '../../ambisonics/harmonics.ts';
import { angleBetween, direction } from '../../ambisonics/vector.ts';
import { directionAt, placeOf, rimOf, unwrappedPlaces } from './projection.ts';
import { MAP_COLUMNS, MAP_ROWS, steeredPower } from './steeredPower.ts';

const steering = (order, { azimuth, elevation }) =>
  harmonics(order, direction(azimuth, elevation), new Float64Array((order + 1) ** 2));

const directionOfCell = (cell) =>
  directionAt({ x: ((cell % MAP_COLUMNS) + 0.5) / MAP_COLUMNS, y: (Math.floor(cell / MAP_COLUMNS) + 0.5) / MAP_ROWS });

test.each([1, 3, 7])('the map of a plane wave at order %i is its beam pattern, and peaks at its power', (order) => {
  const source = 17 * MAP_COLUMNS + 23;
  const y = steering(order, directionOfCell(source));
  const covariance = Float32Array.from([...y].flatMap((a) => [...y].map((b) => 0.25 * a * b)));
  const map = steeredPower({ order, covariance }, new Float32Array(MAP_COLUMNS * MAP_ROWS));
  expect(map.indexOf(Math.max(...map))).toBe(source);
  for (let cell = 0; cell < map.length; cell += 37) {
    const gain = steering(order, directionOfCell(cell)).reduce((sum, value, q) => sum + value * y[q], 0) / y.length;
    expect(map[cell]).toBeCloseTo(0.25 * gain ** 2, 5);
  }
});

test('left is on the left of the map, and up at its top', () => {
  expect(placeOf({ azimuth: 90, elevation: 45 })).toEqual({ x: 0.25, y: 0.25 });
  expect(directionAt({ x: 1.25, y: -1 })).toEqual({ azimuth: 90, elevation: 90 });
});

test.each([
  { azimuth: 170, elevation: 10, radius: 40, turns: 0 },
  { azimuth: 0, elevation: 90, radius: 30, turns: 1 },
  { azimuth: -60, elevation: -50, radius: 70, turns: 1 },
  { azimuth: 20, elevation: 10, radius: 150, turns: 0 },
])('a rim of $radius° at elevation $elevation° keeps its angle, and spans the map only round one pole', (centre) => {
  const rim = rimOf(centre, centre.radius);
  for (const point of rim) {
    expect(angleBetween(point, direction(centre.azimuth, centre.elevation))).toBeCloseTo(
      (centre.radius * Math.PI) / 180,
    );
  }
  const places = unwrappedPlaces(rim);
  expect(Math.abs(places.at(-1).x - places[0].x)).toBeCloseTo(centre.turns);
});
