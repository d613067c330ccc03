import { channelsOfOrder, harmonics } from '../ambisonics/harmonics.ts';
import { Vector } from '../ambisonics/vector.ts';
import type { Analysis } from '../compass/analysis.ts';
import { MAX_SOURCES, SOURCE_POWER, SOURCE_SIZE, WIDTH } from '../compass/kernels/layout.ts';

export const MOST_SHARES = MAX_SOURCES + 1;

/** A band's mean square of −100 dB, which dither stays under. */
const QUIETEST_POWER = 1e-10;
/** No band counts as clearer than this. */
const LEAST_REST = 0.01;

/** A band is one moving source where its first eigenvector is a plane wave of this share, and more than was found. */
const MOVING_SHARE = 0.8;
const MOVING_MARGIN = 1.1;
/** The directions that are parts of it lie within this many radians over the order. */
const MOVING_REACH = 1.8;

/** The sources of one band, each with its share of the band's power, the strongest first. */
export class BandShares {
  count = 0;
  readonly directions = Array.from({ length: MOST_SHARES }, () => new Vector());
  readonly shares = new Float64Array(MOST_SHARES);
  /** The share that they leave unexplained. */
  rest = 0.5;
  private readonly steering = new Float32Array(WIDTH);

  /** Says whether the band has sources. */
  read(analysis: Analysis, band: number): boolean {
    const { directions, shares } = this;
    const { eigen, found } = analysis;
    const order = eigen.orders[band];
    const channels = channelsOfOrder(order);
    const sources = found.sources[band];
    let power = 0;
    for (let q = 0; q < channels; q++) power += eigen.values[band][q] / channels;
    if (power < QUIETEST_POWER) return false;

    // A dry source that moves while the covariance averages has several eigenvectors, and the analysis then finds a
    // row of faint sources along its way. The first eigenvector still points at the middle of them.
    const end = SOURCE_SIZE * found.counts[band];
    let explained = 0;
    for (let at = 0; at < end; at += SOURCE_SIZE) explained += sources[at + SOURCE_POWER] / power;
    // At first order too much else looks like a plane wave, and the averages are too short to smear.
    const least = order > 1 ? Math.max(MOVING_SHARE, MOVING_MARGIN * explained) : Number.POSITIVE_INFINITY;
    shares[0] = eigen.values[band][0] / (channels * power);
    if (shares[0] > least) {
      // The direction of its intensity, and how well a plane wave from there fits it.
      const vector = eigen.vectors[band];
      const length = (vector[0] < 0 ? -1 : 1) * Math.sqrt(vector[1] ** 2 + vector[2] ** 2 + vector[3] ** 2 + 1e-30);
      directions[0].x = vector[3] / length;
      directions[0].y = vector[1] / length;
      directions[0].z = vector[2] / length;
      harmonics(order, directions[0], this.steering);
      let product = 0;
      for (let q = 0; q < channels; q++) product += vector[q] * this.steering[q];
      shares[0] *= (product * product) / channels;
    }
    const moving = shares[0] > least;
    const reach = Math.cos(MOVING_REACH / order);

    this.count = moving ? 1 : 0;
    for (let at = 0; at < end; at += SOURCE_SIZE) {
      const { x, y, z } = directions[0];
      if (moving && x * sources[at] + y * sources[at + 1] + z * sources[at + 2] > reach) continue;
      directions[this.count].read(sources, at);
      shares[this.count++] = sources[at + SOURCE_POWER] / power;
    }
    let rest = 1;
    for (let k = 0; k < this.count; k++) {
      shares[k] = Math.min(shares[k], 1 - LEAST_REST);
      rest -= shares[k];
    }
    this.rest = Math.max(rest, LEAST_REST);
    return this.count > 0;
  }
}
