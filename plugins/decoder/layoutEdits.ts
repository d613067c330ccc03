import { type Layout, type Loudspeaker, MAX_LOUDSPEAKERS, realLoudspeakers } from '../../shared/ambisonics/layout.ts';
import type { Degrees } from '../../shared/ambisonics/units.ts';

/** A loudspeaker that takes a channel in use swaps with the one that had it. */
export function changeLoudspeaker(layout: Layout, index: number, change: Partial<Loudspeaker>): Layout {
  const loudspeakers = layout.loudspeakers.map((each, i) => {
    if (i === index) return { ...each, ...change };
    const displaced = !each.imaginary && each.channel === change.channel;
    return displaced ? { ...each, channel: layout.loudspeakers[index].channel } : each;
  });
  return { ...layout, loudspeakers };
}

/** The channel after the highest, since a gap may be kept for a subwoofer; a gap only once 64 is in use. */
function nextChannel(layout: Layout): number {
  const used = realLoudspeakers(layout).map(({ channel }) => channel);
  const after = Math.max(...used) + 1;
  if (after <= MAX_LOUDSPEAKERS) return after;
  return Array.from({ length: after }, (_, i) => i + 1).find((channel) => !used.includes(channel)) ?? after;
}

/** The new loudspeaker is as far away as the farthest, so that no compensation changes. */
export function addLoudspeaker(layout: Layout, azimuth: Degrees, elevation: Degrees, imaginary: boolean): Layout {
  const radius = Math.max(...realLoudspeakers(layout).map((each) => each.radius));
  const added = { azimuth, elevation, radius, gain: 1, channel: imaginary ? 0 : nextChannel(layout), imaginary };
  return { ...layout, loudspeakers: [...layout.loudspeakers, added] };
}

export function removeLoudspeaker(layout: Layout, index: number): Layout {
  return { ...layout, loudspeakers: layout.loudspeakers.toSpliced(index, 1) };
}
