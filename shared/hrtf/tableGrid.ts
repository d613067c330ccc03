import { clamp, toRadians } from '../ambisonics/units.ts';
import { direction, type Vector } from '../ambisonics/vector.ts';
import { TABLE_COLUMNS, TABLE_ROWS, TABLE_STEP } from './headFilters.ts';

export const TABLE_CELLS = TABLE_ROWS * TABLE_COLUMNS;

export interface TableCell {
  readonly towards: Vector;
  /** The cell's share of the sphere. All of them sum to 1. */
  readonly area: number;
}

/** The cells of the response table, [row][column]. */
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
