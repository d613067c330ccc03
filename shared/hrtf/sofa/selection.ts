import { type Degrees, toRadians } from '../../ambisonics/units.ts';
import { thinned } from '../tableGrid.ts';
import type { SourcePlace } from './geometry.ts';

/** Distances belong to different spheres when none lies within this ratio between them. */
const SHELL_GAP = 1.08;

/** Directions nearer than this are one, such as the copies of a pole. */
const SAME_DIRECTION: Degrees = 0.2;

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

/** The measurements to design from, in the file's order: one sphere, each direction once, no denser than is of use. */
export function selectMeasurements(places: readonly SourcePlace[]): number[] {
  const same = Math.cos(toRadians(SAME_DIRECTION));
  const distinct: number[] = [];
  for (const index of thinned(farthestShell(places), (place) => places[place].towards)) {
    if (distinct.every((other) => places[other].towards.dot(places[index].towards) < same)) distinct.push(index);
  }
  return distinct.sort((a, b) => a - b);
}
