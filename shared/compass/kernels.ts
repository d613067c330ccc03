/** A byte address in the kernels' memory: the `byteOffset` of an array from a `Heap`. */
export type Address = number;

/**
 * The exports of `kernels/index.ts`. Each is described where it is written. Fractions that change are passed by
 * address: as arguments, JavaScript would allocate a box for each.
 */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  firstFreeAddress(): Address;

  addScaled(to: Address, from: Address, factor: number, count: number): void;
  copyScaled(to: Address, from: Address, factor: number, count: number): void;

  admit(channels: Address, count: number, frames: number, gains: Address, peaks: Address): void;
  interleave(channels: Address, frames: number, lanes: Address): void;
  drain(lanes: Address, frames: number, channels: Address): void;
  mixRows(
    rows: Address,
    count: number,
    from: Address,
    to: Address,
    spacing: number,
    outSpacing: number,
    out: Address,
    outCount: number,
    frames: number,
  ): number;

  fftPlanBytes(size: number): number;
  initFftPlan(plan: Address, size: number): void;
  forwardFft(plan: Address, ring: Address, start: number, window: Address, spectrum: Address, stride: number): void;
  addInverseFft(plan: Address, spectrum: Address, stride: number, window: Address, ring: Address, start: number): void;

  accumulateCovariances(
    matrices: Address,
    spectrum: Address,
    stride: number,
    edges: Address,
    bands: number,
    turn: number,
    kept: Address,
    traces: Address,
  ): void;
  countSources(
    values: Address,
    size: number,
    bySorte: boolean,
    most: number,
    diffuseness: Address,
    ambientPower: Address,
  ): number;
  decompose(job: Address, values: Address, tolerance: number): void;
  music(
    vectors: Address,
    count: number,
    order: number,
    gridPoints: Address,
    gridHarmonics: Address,
    points: number,
    sources: Address,
  ): void;
  esprit(vectors: Address, count: number, order: number, recurrence: Address, sources: Address): void;
  climb(vectors: Address, count: number, order: number, sources: Address): void;
  firstOrderDirections(vectors: Address, count: number, sources: Address): void;
  countWithoutSmear(values: Address, count: number, order: number, sources: Address, kept: number): number;
  weighSources(
    vectors: Address,
    values: Address,
    count: number,
    order: number,
    ambientPower: Address,
    sources: Address,
  ): number;
  designBeams(
    sources: Address,
    count: number,
    ambientPower: Address,
    order: number,
    channelGains: Address,
    covariance: Address,
    trace: Address,
    steering: Address,
    weights: Address,
  ): void;

  composeMatrix(
    matrix: Address,
    decoder: Address,
    inputs: number,
    width: number,
    linearGain: Address,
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
    firstBin: number,
    path: Address,
  ): void;
  approach(current: Address, target: Address, share: Address, count: number): void;
  copyChannel(to: Address, from: Address, stride: number, bins: number): void;

  lookUpResponse(head: Address, towards: Address, firstBin: number, bins: number, out: Address, step: number): void;
  composeEars(
    matrix: Address,
    decoder: Address,
    stride: number,
    firstBin: number,
    bins: number,
    linearGain: Address,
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
