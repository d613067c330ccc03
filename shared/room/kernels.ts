import type { Heap } from '../compass/heap.ts';
import type { Address } from '../compass/kernels.ts';

/** The rooms work on rows of this many frames, whatever the host's block size. */
export const BLOCK = 128;

/** The exports of `delayLines.ts`, `room.ts` and `convolution.ts` in `../compass/kernels/`, where each is described. */
export interface RoomKernels {
  writeDelayLines(
    lines: Address,
    count: number,
    capacity: number,
    position: number,
    rows: Address,
    length: number,
    first: number,
    frames: number,
  ): number;
  readDelayLines(
    lines: Address,
    spacing: number,
    count: number,
    capacity: number,
    position: number,
    from: Address,
    to: Address,
    rows: Address,
    length: number,
    first: number,
    frames: number,
  ): void;
  attenuateRows(
    rows: Address,
    count: number,
    length: number,
    first: number,
    frames: number,
    from: Address,
    to: Address,
    poles: Address,
    shelves: Address,
    shelfCount: number,
    states: Address,
    work: Address,
  ): void;
  scatter(
    incoming: Address,
    outgoing: Address,
    pressures: Address,
    length: number,
    first: number,
    frames: number,
  ): void;
  takeLane(spectra: Address, lane: number, bins: number, spectrum: Address): void;
  addFiltered(spectrum: Address, responses: Address, bins: number, sums: Address): void;
}

export type RoomHeap = Heap<RoomKernels>;

/** The address of one of the rows [row][BLOCK]. */
export function rowAt(rows: Float32Array, row: number): Address {
  return rows.byteOffset + 4 * BLOCK * row;
}
