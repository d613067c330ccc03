import type { Vector } from '../ambisonics/vector.ts';
import { SLOTS } from '../engine/parameters.ts';

export const MAX_TARGETS = SLOTS.length;

/** What beams aim at: markers that were placed by hand, or sources that are tracked. */
export interface Targets {
  /** [target]: 1 while it is in use. */
  readonly active: Uint8Array;
  /** Unit vectors. A target that has ended keeps its last. */
  readonly directions: readonly Vector[];
}
