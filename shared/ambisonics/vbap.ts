import type { Degrees } from './units.ts';
import { cross, Vector } from './vector.ts';

/** Loudspeakers further apart hold no image between them. It is no round number, so that no layout sits on it. */
export const WIDEST_PAIR: Degrees = 159.9;

/** The triangles of a layout, as data that `postMessage` can copy. A corner is a loudspeaker, real or not. */
export interface Triangulation {
  /** The highest channel number. */
  readonly channels: number;
  /** [triangle][3]: corner indices. */
  readonly triangles: Uint16Array;
  /** [corner][x, y, z]. */
  readonly positions: Float64Array;
  /** [corner][channel]: where a corner's sound goes. */
  readonly feeds: Float64Array;
  /** By corner: the gain of a sound that comes from there. */
  readonly levels: Float64Array;
}

export type Gains = Float32Array | Float64Array;

interface Triangles {
  readonly triangles: Uint16Array;
  readonly positions: ArrayLike<number>;
}

/** The positions of the corners of each triangle. */
export function cornersOf({ triangles, positions }: Triangles): Vector[][] {
  return Array.from({ length: triangles.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => new Vector().read(positions, 3 * triangles[3 * t + k])),
  );
}

/** [triangle][corner]: the rows of each L⁻¹, whose products with a direction are the corners' weights. */
export function inverseRows(mesh: Triangles): Vector[] {
  return cornersOf(mesh).flatMap((corners) =>
    corners.map((corner, k) => {
      const row = cross(corners[(k + 1) % 3], corners[(k + 2) % 3]);
      return row.scale(1 / row.dot(corner));
    }),
  );
}

/** Vector base amplitude panning (Pulkki 1997): g = L⁻¹·γ in the triangle L that holds γ, at unit energy. */
export class Vbap {
  /** [triangle][corner][x, y, z]: the rows of each L⁻¹. */
  private readonly inverses: Float64Array;
  private readonly weights = new Float64Array(3);

  constructor(readonly triangulation: Triangulation) {
    this.inverses = new Float64Array(3 * triangulation.triangles.length);
    for (const [at, row] of inverseRows(triangulation).entries()) row.write(this.inverses, 3 * at);
  }

  /** Writes the gain of every channel for a unit vector, without allocating. */
  pan(towards: Vector, gains: Gains): void {
    const { channels, triangles, feeds, levels } = this.triangulation;
    const first = 3 * this.locate(towards);
    let cornerEnergy = 0;
    let wantedEnergy = 0;
    for (let channel = 0; channel < channels; channel++) gains[channel] = 0;
    for (let k = 0; k < 3; k++) {
      const corner = triangles[first + k];
      const weight = this.weights[k];
      cornerEnergy += weight * weight;
      wantedEnergy += (weight * levels[corner]) ** 2;
      for (let channel = 0; channel < channels; channel++)
        gains[channel] += weight * feeds[corner * channels + channel];
    }
    let energy = 0;
    for (let channel = 0; channel < channels; channel++) energy += gains[channel] * gains[channel];
    const scale = energy > 1e-24 ? Math.sqrt(wantedEnergy / (cornerEnergy * energy)) : 0;
    for (let channel = 0; channel < channels; channel++) gains[channel] *= scale;
  }

  /** Finds the triangle whose least weight is highest, which is the one with none negative, and keeps its weights. */
  private locate({ x, y, z }: Vector): number {
    const { inverses, weights } = this;
    let found = 0;
    let highest = Number.NEGATIVE_INFINITY;
    for (let at = 0; at < inverses.length && highest < 0; at += 9) {
      const a = inverses[at] * x + inverses[at + 1] * y + inverses[at + 2] * z;
      const b = inverses[at + 3] * x + inverses[at + 4] * y + inverses[at + 5] * z;
      const c = inverses[at + 6] * x + inverses[at + 7] * y + inverses[at + 8] * z;
      if (a > highest && b > highest && c > highest) {
        highest = Math.min(a, b, c);
        found = at / 9;
        weights[0] = Math.max(a, 0);
        weights[1] = Math.max(b, 0);
        weights[2] = Math.max(c, 0);
      }
    }
    return found;
  }
}
