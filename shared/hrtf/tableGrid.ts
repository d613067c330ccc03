import { clamp, type Degrees, toRadians } from '../ambisonics/units.ts';
import { direction, type Vector } from '../ambisonics/vector.ts';
import { MAX_MEASURED } from './headFilters.ts';

/** The table has a row for each elevation from −90° to 90°, and a column for each azimuth from 0°. */
const TABLE_STEP: Degrees = 5;
const TABLE_COLUMNS = 360 / TABLE_STEP;
const TABLE_ROWS = 180 / TABLE_STEP + 1;
const TABLE_CELLS = TABLE_ROWS * TABLE_COLUMNS;

export interface TableCell {
  readonly towards: Vector;
  /** The cell's share of the sphere. All of them sum to 1. */
  readonly area: number;
}

/** The directions over which a design takes its means and fits, [row][column]. */
export function tableCells(): TableCell[] {
  const height = (elevation: number): number => Math.sin(toRadians(clamp(elevation, -90, 90)));
  return Array.from({ length: TABLE_CELLS }, (_, cell) => {
    const elevation = Math.floor(cell / TABLE_COLUMNS) * TABLE_STEP - 90;
    return {
      towards: direction((cell % TABLE_COLUMNS) * TABLE_STEP, elevation),
      area: (height(elevation + TABLE_STEP / 2) - height(elevation - TABLE_STEP / 2)) / (2 * TABLE_COLUMNS),
    };
  });
}

/** All of `items`, or, where they are more than a head may have, the nearest to each cell. */
export function thinned<Item>(items: readonly Item[], directionOf: (item: Item) => Vector): readonly Item[] {
  if (items.length <= MAX_MEASURED) return items;
  const directions = new Float64Array(3 * items.length);
  for (const [index, item] of items.entries()) directionOf(item).write(directions, 3 * index);
  const nearest = tableCells().map(({ towards: { x, y, z } }) => {
    let best = 0;
    let bestCosine = -1;
    for (let at = 0; at < directions.length; at += 3) {
      const cosine = x * directions[at] + y * directions[at + 1] + z * directions[at + 2];
      if (cosine > bestCosine + 1e-12) {
        best = at / 3;
        bestCosine = cosine;
      }
    }
    return items[best];
  });
  return [...new Set(nearest)];
}
