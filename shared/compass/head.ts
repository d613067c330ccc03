import { channelsOfOrder } from '../ambisonics/harmonics.ts';
import { HarmonicRotation } from '../ambisonics/rotation.ts';
import type { Hertz } from '../ambisonics/units.ts';
import { type HeadFilters, TABLE_COLUMNS, TABLE_ROWS, TABLE_UNITY } from '../hrtf/headFilters.ts';
import { AUDIBLE_BINS, frameSizeAt, MAX_INPUT_ORDER } from './frame.ts';
import type { Heap } from './heap.ts';

/** Where a head begins to cast a shadow: about the speed of sound over its circumference, doubled. */
const SHADOW_CORNER: Hertz = 1250;

/** A head's filters in the kernels' memory, shared by all the listeners of an engine. */
export class Head {
  /** What the kernels know of the response table; see `kernels/ears.ts`. */
  readonly descriptor: Int32Array;
  /** By order − 1. */
  readonly decoders: Float32Array[];
  /** [bin]: a first-order rise from 0 to 1, between a source's low and high ear gains. */
  readonly shelf: Float32Array;
  /** Room to work out a listener's rotation. */
  readonly rotation: HarmonicRotation;
  /** Counts the heads that were loaded. Ears are silent before the first. */
  revision = 0;
  private readonly responses: Int16Array;

  constructor(heap: Heap, sampleRate: number) {
    const binWidth = sampleRate / frameSizeAt(sampleRate);
    this.responses = heap.shorts(TABLE_ROWS * TABLE_COLUMNS * AUDIBLE_BINS * 4);
    this.descriptor = heap.integers(3);
    this.descriptor.set([this.responses.byteOffset, TABLE_COLUMNS, TABLE_UNITY]);
    const decoder = (_: unknown, i: number): Float32Array => heap.floats(AUDIBLE_BINS * channelsOfOrder(i + 1) * 4);
    this.decoders = Array.from({ length: MAX_INPUT_ORDER }, decoder);
    const rise = (_: unknown, bin: number): number => 1 - 1 / (1 + ((bin * binWidth) / SHADOW_CORNER) ** 2);
    this.shelf = heap.floatsFrom(Array.from({ length: AUDIBLE_BINS }, rise));
    this.rotation = new HarmonicRotation(MAX_INPUT_ORDER, heap.floats(channelsOfOrder(MAX_INPUT_ORDER) ** 2));
  }

  load(filters: HeadFilters): void {
    this.responses.set(filters.responses);
    for (let i = 0; i < MAX_INPUT_ORDER; i++) this.decoders[i].set(filters.decoders[i]);
    this.revision++;
  }
}
