import { enclose } from './enclosure.ts';
import type { Face } from './hull.ts';
import { channelCount, checkLayout, type Layout } from './layout.ts';
import { toRadians } from './units.ts';
import type { Triangulation } from './vbap.ts';
import { direction, Vector } from './vector.ts';

/** Loudspeakers closer than this are in one place, and share its sound. */
const SAME_PLACE = Math.cos(toRadians(0.7));

interface Corner {
  position: Vector;
  /** By channel: where the corner's sound goes. */
  feeds: Float64Array;
  /** The gain of a sound at the corner: 1, but for imaginary loudspeakers. */
  level: number;
  real: boolean;
}

function sumOfFeeds(corners: readonly Corner[], factor: number): Float64Array {
  return corners[0].feeds.map((_, channel) => factor * corners.reduce((sum, { feeds }) => sum + feeds[channel], 0));
}

/** One corner for each place that has loudspeakers. A real loudspeaker displaces an imaginary one. */
function placesOf(layout: Layout, channels: number): Corner[] {
  let groups: Corner[][] = [];
  for (const { azimuth, elevation, gain, channel, imaginary } of layout.loudspeakers) {
    const feeds = new Float64Array(channels);
    if (!imaginary) feeds[channel - 1] = 1;
    const corner = { position: direction(azimuth, elevation), feeds, level: imaginary ? gain : 1, real: !imaginary };
    const near = groups.filter((group) => group.some(({ position }) => position.dot(corner.position) > SAME_PLACE));
    groups = [...groups.filter((group) => !near.includes(group)), [...near.flat(), corner]];
  }
  return groups.map((group) => {
    const real = group.filter((corner) => corner.real);
    const members = real.length > 0 ? real : group;
    const { position, level } = centreOf(members);
    const feeds = sumOfFeeds(members, 1 / Math.sqrt(members.length));
    return { position: position.normalise(), feeds, level, real: real.length > 0 };
  });
}

/** The mean of some corners. Its position is not normalised, so that panning through it keeps directions exact. */
function centreOf(corners: readonly Corner[]): Corner {
  const share = 1 / corners.length;
  return {
    position: corners.reduce((sum, { position }) => sum.addScaled(position, share), new Vector()),
    feeds: sumOfFeeds(corners, share),
    level: corners.reduce((sum, { level }) => sum + level, 0) / corners.length,
    real: false,
  };
}

/** The real corners that the hull joins to a corner, or the nearest real ones if it joins none. */
function realNeighbours(index: number, corners: readonly Corner[], faces: readonly Face[]): Corner[] {
  const edges = faces.flatMap((face) => face.edges).filter(([from]) => from === index);
  const joined = edges.map(([, to]) => corners[to]).filter(({ real }) => real);
  if (joined.length > 0) return joined;
  const closeness = ({ position }: Corner): number => position.dot(corners[index].position);
  const real = corners.filter((corner) => corner.real);
  const closest = Math.max(...real.map(closeness));
  return real.filter((corner) => closeness(corner) > closest - 1e-9);
}

/**
 * Covers the sphere with triangles of loudspeakers. Imaginary ones close the holes. A face with more than three
 * corners is cut into a fan around its centre, since either diagonal of a square would favour one side.
 */
export function triangulate(layout: Layout): Triangulation {
  checkLayout(layout);
  const channels = channelCount(layout);
  const places = placesOf(layout, channels);
  const { points, faces } = enclose(places.map(({ position }) => position));
  const corners = points.map(
    (position, i): Corner => places[i] ?? { position, feeds: new Float64Array(channels), level: 1, real: false },
  );
  for (const [index, corner] of corners.entries()) {
    if (corner.real) continue;
    const neighbours = realNeighbours(index, corners, faces);
    corner.feeds = sumOfFeeds(neighbours, corner.level / Math.sqrt(neighbours.length));
  }
  const triangles = faces.flatMap(({ edges }) => {
    if (edges.length === 3) return edges.map(([from]) => from);
    const centre = corners.push(centreOf(edges.map(([from]) => corners[from]))) - 1;
    return edges.flatMap(([from, to]) => [from, to, centre]);
  });
  return {
    channels,
    triangles: Uint16Array.from(triangles),
    positions: Float64Array.from(corners.flatMap(({ position: { x, y, z } }) => [x, y, z])),
    feeds: Float64Array.from(corners.flatMap(({ feeds }) => [...feeds])),
    levels: Float64Array.from(corners, ({ level }) => level),
  };
}
