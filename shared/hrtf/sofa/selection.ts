import { type Degrees, toRadians } from '../../ambisonics/units.ts';
import { tableCells } from '../tableGrid.ts';
import type { SourcePlace } from './geometry.ts';

/** Distances belong to different spheres when none lies within this ratio between them. */
const SHELL_GAP = 1.08;

/** Directions nearer than this are one, such as the copies of a pole. */
const SAME_DIRECTION: Degrees = 0.2;

/** From this many directions on, a grid is so much finer than the response table that it is thinned. */
const DENSE_GRID = 6000;

/** The sphere that is nearest to a far field: the farthest with at least half the directions of the fullest. */
function farthestShell(places: readonly SourcePlace[]): number[] {
  const outward = [...places.keys()].sort((a, b) => places[a].distance - places[b].distance);
  const shells: number[][] = [];
  outward.forEach((index, rank) => {
    if (rank === 0 || places[index].distance > SHELL_GAP * places[outward[rank - 1]].distance) shells.push([]);
    shells[shells.length - 1].push(index);
  });
  const fullest = shells.reduce((most, shell) => Math.max(most, shell.length), 0);
  return shells.findLast((shell) => 2 * shell.length >= fullest)?.reverse() ?? [];
}

function nearestToEachCell(places: readonly SourcePlace[], candidates: readonly number[]): number[] {
  const directions = new Float64Array(3 * candidates.length);
  for (const [rank, index] of candidates.entries()) places[index].towards.write(directions, 3 * rank);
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
    return candidates[best];
  });
  return [...new Set(nearest)];
}

/** The measurements to design from, in the file's order: one sphere, each direction once, no denser than is of use. */
export function selectMeasurements(places: readonly SourcePlace[]): number[] {
  const shell = farthestShell(places);
  const same = Math.cos(toRadians(SAME_DIRECTION));
  const distinct: number[] = [];
  for (const index of shell.length < DENSE_GRID ? shell : nearestToEachCell(places, shell)) {
    if (distinct.every((other) => places[other].towards.dot(places[index].towards) < same)) distinct.push(index);
  }
  return distinct.sort((a, b) => a - b);
}
