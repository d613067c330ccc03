import type { Degrees } from '../../ambisonics/units.ts';
import type { Vector } from '../../ambisonics/vector.ts';
import type { Place } from '../gestures.ts';
import { faded } from '../theme.ts';
import { drawGrid, drawLabel, type Surface } from './Canvas.tsx';
import { type Direction, placeOf, rimOf, unwrappedPlaces } from './projection.ts';

export function drawGraticule(surface: Surface): void {
  const { width, height } = surface;
  const xs = [1, 2, 3, 5, 6, 7].map((eighth) => (eighth / 8) * width);
  const ys = [1, 2, 4, 5].map((sixth) => (sixth / 6) * height);
  drawGrid(surface, xs, ys, 0.055);
  drawGrid(surface, [width / 2], [height / 2], 0.13);
  drawLabel(surface, 'Back', 6, height - 9, 'left');
  drawLabel(surface, 'Left 90°', width / 4, height - 9);
  drawLabel(surface, 'Front', width / 2, height - 9);
  drawLabel(surface, 'Right −90°', (3 * width) / 4, height - 9);
  drawLabel(surface, 'Back', width - 6, height - 9, 'right');
  for (const [index, text] of ['60°', '30°', '−30°', '−60°'].entries()) drawLabel(surface, text, 6, ys[index], 'left');
}

/** The lines through `places`, repeated a map's width to either side wherever they run off an edge. */
function repeatedPath({ width, height }: Surface, places: readonly Place[]): Path2D {
  const path = new Path2D();
  const xs = places.map(({ x }) => x);
  for (let shift = 1 - Math.ceil(Math.max(...xs)); shift <= -Math.floor(Math.min(...xs)); shift++) {
    path.moveTo((places[0].x + shift) * width, places[0].y * height);
    for (const { x, y } of places) path.lineTo((x + shift) * width, y * height);
  }
  return path;
}

/** Strokes a path of unit vectors in the context's present style, across the back of the map too. */
export function strokeOnMap(surface: Surface, path: readonly Vector[]): void {
  if (path.length > 1) surface.context.stroke(repeatedPath(surface, unwrappedPlaces(path)));
}

/** Shades and outlines all directions within `radius` of a centre. */
export function drawCap(surface: Surface, centre: Direction, radius: Degrees, colour: string, opacity = 0.07): void {
  const { context, width, height } = surface;
  // A rim that passes exactly through a pole would have no azimuth there.
  const angle = Math.min(radius, 180) - 0.013;
  const rim = unwrappedPlaces(rimOf(centre, angle));
  const [start, end] = [rim[0], rim[rim.length - 1]];
  const holdsTop = centre.elevation + angle > 90;
  const holdsBottom = centre.elevation - angle < -90;
  // Round one pole, the rim runs from side to side and is closed along that edge. Round both, it bounds a hole.
  const edge = holdsTop ? 0 : 1;
  const area = repeatedPath(
    surface,
    holdsTop === holdsBottom ? rim : [...rim, { x: end.x, y: edge }, { x: start.x, y: edge }],
  );
  if (holdsTop && holdsBottom) area.rect(0, 0, width, height);
  context.fillStyle = faded(colour, opacity);
  context.fill(area, 'evenodd');
  context.strokeStyle = faded(colour, 0.6);
  context.lineWidth = 1;
  context.stroke(repeatedPath(surface, rim));
}

/** Where a direction lies on a map, in pixels. */
export function pixelOf({ width, height }: Surface, towards: Direction): [x: number, y: number] {
  const { x, y } = placeOf(towards);
  return [x * width, y * height];
}
