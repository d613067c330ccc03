import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { clamp, type Decibels, powerToDecibels } from '../../ambisonics/units.ts';

const FLOOR: Decibels = -60;
const FALL_PER_MILLISECOND: Decibels = 0.03;
const HOLD_MILLISECONDS = 1500;

export interface MeterProps {
  /** The peak since the last picture, as a gain. Render it with every picture, since that also makes it fall. */
  peak: number | undefined;
  label: string;
  vertical?: boolean;
  colour?: string;
}

/** A peak meter from −60 dB to full scale, with a held mark. It turns red above full scale. */
export function Meter({ peak, label, vertical, colour }: MeterProps): VNode {
  const state = useRef({ level: FLOOR, time: 0, held: FLOOR, heldAt: 0 }).current;
  const now = performance.now();
  const fallen = state.level - (now - state.time) * FALL_PER_MILLISECOND;
  state.level = clamp(Math.max(powerToDecibels((peak || 0) ** 2), fallen), FLOOR, 12);
  state.time = now;
  if (state.level >= state.held || now - state.heldAt > HOLD_MILLISECONDS) {
    state.held = state.level;
    state.heldAt = now;
  }
  const share = (level: Decibels): string => Math.min(1 - level / FLOOR, 1).toFixed(3);
  return (
    <div
      class={vertical ? 'meter vertical' : 'meter'}
      data-clipped={state.held > 0 || undefined}
      style={{ '--level': share(state.level), '--held': share(state.held), '--tint': colour }}
    >
      <meter aria-label={label} min={FLOOR} max={0} value={Math.round(state.held)} />
    </div>
  );
}
