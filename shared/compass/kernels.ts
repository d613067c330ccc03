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

  accumulateCovariance(
    covariance: Address,
    spectrum: Address,
    stride: number,
    bins: number,
    size: number,
    keep: number,
  ): number;
  decompose(job: Address, values: Address, tolerance: number): void;
  music(
    vectors: Address,
    count: number,
    order: number,
    gridPoints: Address,
    gridHarmonics: Address,
    groups: number,
    sources: Address,
  ): void;
  esprit(vectors: Address, count: number, order: number, recurrence: Address, sources: Address): void;
  firstOrderDirections(vectors: Address, count: number, sources: Address): void;
  weighSources(
    vectors: Address,
    values: Address,
    count: number,
    order: number,
    ambientPower: number,
    sources: Address,
  ): number;
  designBeams(
    sources: Address,
    count: number,
    ambientPower: number,
    order: number,
    channelGains: Address,
    covariance: Address,
    trace: number,
    steering: Address,
    weights: Address,
  ): void;

  composeMatrix(
    matrix: Address,
    decoder: Address,
    inputs: number,
    width: number,
    linearGain: number,
    terms: Address,
    count: number,
    panning: Address,
  ): void;
  mixBins(
    input: Address,
    stride: number,
    inputs: number,
    matrix: Address,
    output: Address,
    width: number,
    bins: number,
    adding: boolean,
  ): void;
  addDelayedBeam(
    input: Address,
    stride: number,
    inputs: number,
    weights: Address,
    output: Address,
    width: number,
    bins: number,
    gain: number,
    firstPhase: number,
    phaseStep: number,
  ): void;
  approach(current: Address, target: Address, share: number, count: number): void;
  copyChannel(to: Address, from: Address, stride: number, bins: number): void;

  lookUpResponse(head: Address, towards: Address, firstBin: number, bins: number, out: Address, step: number): void;
  composeEars(
    matrix: Address,
    decoder: Address,
    stride: number,
    firstBin: number,
    bins: number,
    linearGain: number,
    terms: Address,
    count: number,
    head: Address,
    shelf: Address,
  ): void;
  mixEars(
    input: Address,
    stride: number,
    matrix: Address,
    output: Address,
    width: number,
    bins: number,
    adding: boolean,
  ): void;
  turnDecoder(
    decoder: Address,
    order: number,
    rotation: Address,
    pitch: number,
    turned: Address,
    stride: number,
    bins: number,
  ): void;
}

/** The next multiple of the kernels' four lanes. */
export function padded(count: number): number {
  return (count + 3) & ~3;
}
