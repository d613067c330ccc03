import { type Heap, rowsOf } from '../../shared/compass/heap.ts';
import { WIDTH } from '../../shared/compass/kernels/layout.ts';
import { SIZE } from './sceneMatrix.ts';

/** −140 dB: the rounding error of gains that are really 0, which is most of a rotation's. */
const NEGLIGIBLE = 1e-7;

/** Mixes a hop through a matrix, [output][input], which can move to another without a step. */
export class Mixer {
  /** [WIDTH][hop], and its rows. Only the first `sounding` rows hold anything but zeros. */
  readonly samples: Float32Array;
  readonly channels: Float32Array[];
  sounding = 0;
  private readonly gains = new Float32Array(SIZE * SIZE);
  private readonly change: Float32Array;
  private hopsLeft = 0;

  constructor(
    private readonly heap: Heap,
    private readonly hopSize: number,
    private readonly target: Float32Array,
  ) {
    this.samples = heap.floats(WIDTH * hopSize);
    this.channels = rowsOf(this.samples, hopSize);
    this.change = heap.floats(hopSize);
  }

  /** Reaches the target's present gains in a straight line over some hops, or later if it is already on its way. */
  glide(hops: number): void {
    this.hopsLeft = Math.max(this.hopsLeft, hops);
  }

  jump(): void {
    this.gains.set(this.target);
    this.hopsLeft = 0;
  }

  /** Takes the first `count` channels of a hop in the heap. */
  mix(input: readonly Float32Array[], count: number): void {
    const { gains, hopSize } = this;
    this.samples.fill(0, 0, this.sounding * hopSize);
    this.sounding = 0;
    for (let row = 0; row < SIZE; row++) {
      const to = this.channels[row].byteOffset;
      for (let q = 0; q < count; q++) {
        const gain = gains[row * SIZE + q];
        if (Math.abs(gain) < NEGLIGIBLE) continue;
        this.heap.kernels.addScaled(to, input[q].byteOffset, gain, hopSize);
        this.sounding = row + 1;
      }
      if (this.hopsLeft > 0) this.step(row, input, count);
    }
    if (this.hopsLeft > 0 && --this.hopsLeft === 0) this.jump();
  }

  /** Moves one row a hop toward the target, and fades in what that changes. */
  private step(row: number, input: readonly Float32Array[], count: number): void {
    const { gains, change, hopSize } = this;
    let changed = false;
    for (let q = 0; q < SIZE; q++) {
      const step = (this.target[row * SIZE + q] - gains[row * SIZE + q]) / this.hopsLeft;
      gains[row * SIZE + q] += step;
      if (q >= count || Math.abs(step) < NEGLIGIBLE) continue;
      this.heap.kernels.addScaled(change.byteOffset, input[q].byteOffset, step, hopSize);
      changed = true;
    }
    if (!changed) return;
    const samples = this.channels[row];
    for (let n = 0; n < hopSize; n++) samples[n] += (change[n] * (n + 1)) / hopSize;
    change.fill(0);
    this.sounding = row + 1;
  }
}
