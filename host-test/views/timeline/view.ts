import { clamp, type Seconds } from '../../../shared/ambisonics/units.ts';

/** The part of the timeline that is on screen. */
export interface View {
  start: Seconds;
  span: Seconds;
}

const SHORTEST_SPAN: Seconds = 0.25;

/** From 0 at the left edge to 1 at the right. */
export function shareAt({ start, span }: View, time: Seconds): number {
  return (time - start) / span;
}

export function timeAt({ start, span }: View, share: number): Seconds {
  return start + clamp(share, 0, 1) * span;
}

export function within({ start, span }: View, length: Seconds): View {
  const whole = Math.max(length, SHORTEST_SPAN);
  const fitted = clamp(span, SHORTEST_SPAN, whole);
  return { start: clamp(start, 0, whole - fitted), span: fitted };
}

/** The time `about` stays where it is on screen. */
export function zoomed(view: View, factor: number, about: Seconds): View {
  const span = Math.max(view.span * factor, SHORTEST_SPAN);
  return { start: about - clamp(shareAt(view, about), 0, 1) * span, span };
}

/** Round times, about a dozen across the view. */
export function ticks({ start, span }: View): Seconds[] {
  const steps = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];
  const step = steps.find((candidate) => span / candidate <= 14) ?? 3600 * Math.ceil(span / 14 / 3600);
  const first = Math.ceil(start / step);
  return Array.from({ length: Math.ceil((start + span) / step) - first }, (_, i) => (first + i) * step);
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(3)}%`;
}
