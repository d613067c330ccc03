/** A byte address in the kernels' memory: the `byteOffset` of an array from a `Heap`. */
export type Address = number;

/** The exports of `kernels/index.ts`. Each is described where it is written. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  firstFreeAddress(): Address;

  addScaled(to: Address, from: Address, factor: number, count: number): void;
  copyScaled(to: Address, from: Address, factor: number, count: number): void;

  admit(channels: Address, count: number, frames: number, gains: Address, peaks: Address): void;
  interleave(channels: Address, frames: number, lanes: Address): void;
  drain(lanes: Address, frames: number, channels: Address): void;

  fftPlanBytes(size: number): number;
  initFftPlan(plan: Address, size: number): void;
  forwardFft(plan: Address, ring: Address, start: number, window: Address, spectrum: Address, stride: number): void;
  addInverseFft(plan: Address, spectrum: Address, stride: number, window: Address, ring: Address, start: number): void;
}

/** The next multiple of the kernels' four lanes. */
export function padded(count: number): number {
  return (count + 3) & ~3;
}
