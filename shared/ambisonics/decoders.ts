import { Matrix, solve } from 'ml-matrix';
import { channelsOfOrder, harmonics, orderOfChannel } from './harmonics.ts';
import { type Layout, realLoudspeakers } from './layout.ts';
import { triangulate } from './triangulation.ts';
import { toRadians } from './units.ts';
import { cornersOf, type Triangulation, Vbap } from './vbap.ts';
import { cross, direction, Vector } from './vector.ts';
import { maxReWeights } from './weights.ts';

/** In the order of Decoder's `method` parameter. */
export const DECODER_METHODS = ['sampling', 'mode-matching', 'allrad'] as const;
export type DecoderMethod = (typeof DECODER_METHODS)[number];

export interface DecoderOptions {
  /** AllRAD unless given. */
  readonly method?: DecoderMethod;
  /** Whether max-rE weights soften the higher orders. On unless given. */
  readonly maxRe?: boolean;
  /** Mode matching's β² over the number of loudspeakers, above 0. More is steadier and less exact. 0.1 unless given. */
  readonly regularisation?: number;
}

/** The longest side of the patch of sphere that one virtual loudspeaker stands for. It gives thousands. */
const PATCH_SIDE = Math.cos(toRadians(12.7));

/** No plane wave from a loudspeaker, or from midway between two, comes out with more than this energy, which is +3 dB. */
const LOUDEST = 2;

function unitSum(...vectors: Vector[]): Vector {
  return vectors.reduce((sum, vector) => sum.addScaled(vector, 1), new Vector()).normalise();
}

/** Quarters a spherical triangle until it is small, and reports each patch's centre and its share of the sphere. */
function visitPatches(a: Vector, b: Vector, c: Vector, visit: (centre: Vector, share: number) => void): void {
  if (Math.min(a.dot(b), b.dot(c), c.dot(a)) > PATCH_SIDE) {
    const solidAngle = 2 * Math.atan2(Math.abs(cross(a, b).dot(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
    visit(unitSum(a, b, c), solidAngle / (4 * Math.PI));
    return;
  }
  const [ab, bc, ca] = [unitSum(a, b), unitSum(b, c), unitSum(c, a)];
  visitPatches(a, ab, ca, visit);
  visitPatches(b, bc, ab, visit);
  visitPatches(c, ca, bc, visit);
  visitPatches(ab, bc, ca, visit);
}

/** The linear decoders of one layout, up to `maxOrder`. Politis and Poirier-Quinot 2016, eq. 15 to 17. */
export class DecoderDesign {
  readonly triangulation: Triangulation;
  /** Yᵀ, [output channel][harmonic]. */
  private readonly sampled: Matrix;
  /** The mean of g(γ)·y(γ)ᵀ over the sphere, for the VBAP gains g. [output channel][harmonic]. */
  private readonly panned: Matrix;
  /** The plane waves that `LOUDEST` holds for, [wave][harmonic]. */
  private readonly probes: Matrix;
  /** The mean of ‖g(γ)‖²: 1, less what imaginary loudspeakers drop. */
  private diffuseEnergy = 0;
  private readonly loudspeakers: number;

  constructor(layout: Layout, maxOrder: number) {
    this.triangulation = triangulate(layout);
    const real = realLoudspeakers(layout);
    const y = new Float64Array(channelsOfOrder(maxOrder));
    this.loudspeakers = real.length;
    this.sampled = new Matrix(this.triangulation.channels, y.length);
    for (const { channel, azimuth, elevation } of real) {
      this.sampled.setRow(channel - 1, [...harmonics(maxOrder, direction(azimuth, elevation), y)]);
    }
    const { triangles } = this.triangulation;
    // Each edge belongs to two triangles, once in each sense.
    const midpoints = cornersOf(this.triangulation).flatMap((corners, t) =>
      [0, 1, 2]
        .filter((k) => triangles[3 * t + k] < triangles[3 * t + ((k + 1) % 3)])
        .map((k) => [...harmonics(maxOrder, unitSum(corners[k], corners[(k + 1) % 3]), y)]),
    );
    this.probes = new Matrix([...this.sampled.to2DArray(), ...midpoints]);
    this.panned = this.panVirtualLoudspeakers(maxOrder);
  }

  /** D, [output channel][N3D channel]. A diffuse field is as loud through it as through VBAP. */
  matrix(order: number, { method = 'allrad', maxRe = true, regularisation = 0.1 }: DecoderOptions = {}): Matrix {
    if (!DECODER_METHODS.includes(method)) {
      throw new Error(`There is no decoder "${method}". The methods are ${DECODER_METHODS.join(', ')}.`);
    }
    if (!(regularisation > 0)) throw new Error(`The regularisation must be above 0, not ${regularisation}.`);
    const upToOrder = (all: Matrix): Matrix => all.subMatrix(0, all.rows - 1, 0, channelsOfOrder(order) - 1);
    const sampled = upToOrder(this.sampled);
    let decoder = method === 'allrad' ? upToOrder(this.panned) : sampled.clone();
    if (method === 'mode-matching') {
      const modes = sampled.transpose();
      const penalty = Matrix.eye(modes.rows, modes.rows, regularisation * this.loudspeakers);
      decoder = solve(modes.mmul(sampled).add(penalty), modes).transpose();
    }
    if (maxRe) {
      const weights = maxReWeights(order);
      for (let q = 0; q < decoder.columns; q++) decoder.mulColumn(q, weights[orderOfChannel(q)]);
    }
    // A decoder that hears little of the sphere, such as sampling to stereo, would make up for it with a loud front.
    const loudest = Math.max(...upToOrder(this.probes).mmul(decoder.transpose()).pow(2).sum('row'));
    return decoder.mul(Math.sqrt(Math.min(this.diffuseEnergy / decoder.norm() ** 2, LOUDEST / loudest)));
  }

  /** The virtual loudspeakers subdivide the layout's own triangles, so they share all its symmetries; no t-design does. */
  private panVirtualLoudspeakers(order: number): Matrix {
    const vbap = new Vbap(this.triangulation);
    const gains = new Float64Array(this.triangulation.channels);
    const y = new Float64Array(channelsOfOrder(order));
    const rows = Array.from(gains, () => new Float64Array(y.length));
    const add = (centre: Vector, share: number): void => {
      vbap.pan(centre, gains);
      harmonics(order, centre, y);
      for (let channel = 0; channel < gains.length; channel++) {
        const gain = gains[channel];
        if (gain === 0) continue;
        this.diffuseEnergy += share * gain * gain;
        for (let q = 0; q < y.length; q++) rows[channel][q] += share * gain * y[q];
      }
    };
    for (const [a, b, c] of cornersOf(this.triangulation)) visitPatches(unitSum(a), unitSum(b), unitSum(c), add);
    return new Matrix(rows);
  }
}
