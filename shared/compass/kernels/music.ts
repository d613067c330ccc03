// MUSIC (Politis et al. 2018, eq. 14) in its signal-subspace form: the fit ‖Uᵀ·y(γ)‖²/Q is 1 at a source.
// U is the first `count` rows of `vectors` [vector][WIDTH]; `sources` is [source][SOURCE_SIZE].
import { harmonicsInLanes } from './harmonics';
import { MAX_SOURCES, WIDTH } from './layout';
import { add, div, madd, maxOfLanes, mul, splat, sub, sumOfLanes } from './simd';

const MAX_GRID = 512;
/** Uᵀ·y over the grid, [group][vector][lane], and the sum of its squares, [group][lane]. */
const PROJECTIONS = memory.data(4 * MAX_GRID * MAX_SOURCES, 16);
const SPECTRUM = memory.data(4 * MAX_GRID, 16);
/** y around the current estimate, [channel][lane]; Uᵀ·y there; and the orthonormal Uᵀ·y of earlier sources. */
const PROBES = memory.data(16 * WIDTH, 16);
const COORDINATES = memory.data(4 * MAX_SOURCES, 16);
const EXPLAINED = memory.data(4 * MAX_SOURCES * MAX_SOURCES, 16);

/** In radians: the arm of the central differences, and the step below which a search has arrived. */
const ARM: f32 = 0.01;
const ARRIVED: f32 = 0.02;
const MAX_STEPS = 5;

function project(vector: usize, harmonics: usize, channels: usize): v128 {
  // The count of channels is 4k or 4k + 1.
  let even = splat(0);
  let odd = splat(0);
  const end = vector + 4 * (channels & ~3);
  for (; vector < end; vector += 16, harmonics += 64) {
    even = madd(even, v128.load32_splat(vector), v128.load(harmonics));
    odd = madd(odd, v128.load32_splat(vector, 4), v128.load(harmonics, 16));
    even = madd(even, v128.load32_splat(vector, 8), v128.load(harmonics, 32));
    odd = madd(odd, v128.load32_splat(vector, 12), v128.load(harmonics, 48));
  }
  if (channels & 1) even = madd(even, v128.load32_splat(vector), v128.load(harmonics));
  return add(even, odd);
}

function scanGrid(vectors: usize, count: usize, channels: usize, gridHarmonics: usize, groups: usize): void {
  for (let group: usize = 0; group < groups; group++) {
    let sum = splat(0);
    for (let k: usize = 0; k < count; k++) {
      const projection = project(vectors + 4 * WIDTH * k, gridHarmonics + 16 * channels * group, channels);
      v128.store(PROJECTIONS + 16 * (group * count + k), projection);
      sum = madd(sum, projection, projection);
    }
    v128.store(SPECTRUM + 16 * group, sum);
  }
}

function highestPoint(groups: usize): usize {
  let best = v128.load(SPECTRUM);
  for (let at = SPECTRUM + 16; at < SPECTRUM + 16 * groups; at += 16) best = f32x4.pmax(best, v128.load(at));
  best = splat(maxOfLanes(best));
  for (let group: usize = 0; group < groups; group++) {
    const hits = i32x4.bitmask(f32x4.eq(v128.load(SPECTRUM + 16 * group), best));
    if (hits) return 4 * group + ctz(hits);
  }
  return 0;
}

/** Moves the direction at `source` to the nearest peak of the fit, by Newton steps in the tangent plane. */
function climb(vectors: usize, count: usize, order: usize, source: usize): void {
  const channels = (order + 1) * (order + 1);
  const longestStep: f32 = 0.7 / <f32>order;
  let x = load<f32>(source);
  let y = load<f32>(source, 4);
  let z = load<f32>(source, 8);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    // Two unit tangents, u and v, by a formula that holds at the poles too.
    const sign = copysign<f32>(1, z);
    const lean: f32 = -1 / (sign + z);
    const ux: f32 = 1 + sign * x * x * lean;
    const uy: f32 = sign * x * y * lean;
    const uz: f32 = -sign * x;
    const vx: f32 = x * y * lean;
    const vy: f32 = sign + y * y * lean;
    const vz: f32 = -y;
    const alongU = f32x4(ARM, -ARM, 0, 0);
    const alongV = f32x4(0, 0, ARM, -ARM);
    const shrink: f32 = 1 - 0.5 * ARM * ARM;
    harmonicsInLanes(
      order,
      madd(madd(splat(x * shrink), alongU, splat(ux)), alongV, splat(vx)),
      madd(madd(splat(y * shrink), alongU, splat(uy)), alongV, splat(vy)),
      madd(madd(splat(z * shrink), alongU, splat(uz)), alongV, splat(vz)),
      PROBES,
    );
    let fit: f32 = 0;
    let slopeU: f32 = 0;
    let slopeV: f32 = 0;
    let uu: f32 = 0;
    let uv: f32 = 0;
    let vv: f32 = 0;
    for (let k: usize = 0; k < count; k++) {
      const around = project(vectors + 4 * WIDTH * k, PROBES, channels);
      const centre = sumOfLanes(around) * 0.25;
      const byU = (f32x4.extract_lane(around, 0) - f32x4.extract_lane(around, 1)) * (0.5 / ARM);
      const byV = (f32x4.extract_lane(around, 2) - f32x4.extract_lane(around, 3)) * (0.5 / ARM);
      store<f32>(COORDINATES + 4 * k, centre);
      fit += centre * centre;
      slopeU += centre * byU;
      slopeV += centre * byV;
      uu += byU * byU;
      uv += byU * byV;
      vv += byV * byV;
    }
    // ‖∂y/∂u‖² is Q·N(N + 2)/4 in every direction, which stands in for the second derivatives.
    const bend: f32 = fit * <f32>(order * (order + 2)) * 0.25 + 1e-12;
    const curveU = max<f32>(bend - uu, 0.03 * bend);
    const curveV = max<f32>(bend - vv, 0.03 * bend);
    const determinant = max<f32>(curveU * curveV - uv * uv, 0.03 * curveU * curveV);
    const stepU = (curveV * slopeU + uv * slopeV) / determinant;
    const stepV = (curveU * slopeV + uv * slopeU) / determinant;
    const length = sqrt(stepU * stepU + stepV * stepV);
    const share: f32 = length > longestStep ? longestStep / length : 1;
    const unit: f32 = 1 / sqrt<f32>(1 + share * share * length * length);
    x = (x + share * (stepU * ux + stepV * vx)) * unit;
    y = (y + share * (stepU * uy + stepV * vy)) * unit;
    z = (z + share * (stepU * uz + stepV * vz)) * unit;
    if (length < ARRIVED) break;
  }
  store<f32>(source, x);
  store<f32>(source, y, 4);
  store<f32>(source, z, 8);
}

/** Takes the dimension of the subspace that source `index` explains out of the spectrum, so the next peak shows. */
function deflate(index: usize, count: usize, groups: usize): void {
  let low = v128.load(COORDINATES);
  let high = v128.load(COORDINATES, 16);
  for (let at = EXPLAINED; at < EXPLAINED + 32 * index; at += 32) {
    const overlap = splat(sumOfLanes(madd(mul(low, v128.load(at)), high, v128.load(at, 16))));
    low = sub(low, mul(overlap, v128.load(at)));
    high = sub(high, mul(overlap, v128.load(at, 16)));
  }
  const length = splat(sqrt<f32>(sumOfLanes(madd(mul(low, low), high, high)) + 1e-6));
  const axis = EXPLAINED + 32 * index;
  v128.store(axis, div(low, length));
  v128.store(axis, div(high, length), 16);
  for (let group: usize = 0; group < groups; group++) {
    let along = splat(0);
    for (let k: usize = 0; k < count; k++) {
      along = madd(along, v128.load32_splat(axis + 4 * k), v128.load(PROJECTIONS + 16 * (group * count + k)));
    }
    v128.store(SPECTRUM + 16 * group, sub(v128.load(SPECTRUM + 16 * group), mul(along, along)));
  }
}

/**
 * Writes `count` directions. The grid has `groups` groups of four points: `gridPoints` [point][4] and
 * `gridHarmonics` [group][channel][lane].
 */
export function music(
  vectors: usize,
  count: usize,
  order: usize,
  gridPoints: usize,
  gridHarmonics: usize,
  groups: usize,
  sources: usize,
): void {
  scanGrid(vectors, count, (order + 1) * (order + 1), gridHarmonics, groups);
  v128.store(COORDINATES, splat(0));
  v128.store(COORDINATES, splat(0), 16);
  for (let k: usize = 0; k < count; k++) {
    v128.store(sources + 16 * k, v128.load(gridPoints + 16 * highestPoint(groups)));
    climb(vectors, count, order, sources + 16 * k);
    if (k + 1 < count) deflate(k, count, groups);
  }
}
