import type { Heap } from '../compass/heap.ts';
import type { Address } from '../compass/kernels.ts';

/** The exports of `compass/kernels/stems.ts`. Each is described where it is written. */
export interface StemKernels {
  scaleChannels(input: Address, stride: number, gains: Address, output: Address, width: number, bins: number): void;
  addImages(
    stems: Address,
    stride: number,
    count: number,
    steering: Address,
    pitch: number,
    gains: Address,
    output: Address,
    width: number,
    bins: number,
  ): void;
  filterByCoherence(
    stems: Address,
    stride: number,
    patterns: Address,
    bins: number,
    state: Address,
    settings: Address,
  ): void;
}

export type StemHeap = Heap<StemKernels>;
