import type { Cell } from './parameterSet.ts';

/** Tells when any of a group of parameters has moved, so that only what depends on them is worked out again. */
export class Watch {
  private readonly seen: Float64Array;

  constructor(private readonly cells: readonly Cell[]) {
    this.seen = new Float64Array(cells.length).fill(Number.NaN);
  }

  /** Since the last call; true at the first. */
  changed(): boolean {
    let changed = false;
    for (let i = 0; i < this.cells.length; i++) {
      if (this.seen[i] === this.cells[i].value) continue;
      this.seen[i] = this.cells[i].value;
      changed = true;
    }
    return changed;
  }
}
