import type { Seconds } from '../ambisonics/units.ts';
import type { Cell } from '../engine/parameterSet.ts';

/** How long a mute or a solo takes to fade. */
export const SWITCH_TIME: Seconds = 0.02;

export function isSoloing(solos: readonly Cell[]): boolean {
  for (let k = 0; k < solos.length; k++) if (solos[k].value) return true;
  return false;
}
