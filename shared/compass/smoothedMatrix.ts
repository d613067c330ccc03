import type { Heap } from './heap.ts';
import type { Address } from './kernels.ts';

/** Mixing gains that may follow their target slowly, and cost nothing extra while they do not. */
export class SmoothedMatrix {
  readonly target: Float32Array;
  private readonly current: Float32Array;
  private lagging = false;
  private count = 0;

  constructor(
    private readonly heap: Heap,
    capacity: number,
  ) {
    this.target = heap.floats(capacity);
    this.current = heap.floats(capacity);
  }

  /** To be called before each hop's changes to the first `count` gains. A new count means a new layout: no lag. */
  prepare(count: number, lagging: boolean): void {
    const lags = lagging && count === this.count;
    if (lags && !this.lagging) this.heap.kernels.copyScaled(this.current.byteOffset, this.target.byteOffset, 1, count);
    this.lagging = lags;
    this.count = count;
  }

  /** Goes `share` of the way if it lags, and returns the gains to mix with. */
  follow(share: number): Address {
    if (!this.lagging) return this.target.byteOffset;
    this.heap.kernels.approach(this.current.byteOffset, this.target.byteOffset, share, this.count);
    return this.current.byteOffset;
  }
}
