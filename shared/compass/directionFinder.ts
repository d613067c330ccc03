import { Matrix, solve } from 'ml-matrix';
import { sphereGrid } from '../ambisonics/grids.ts';
import { channelsOfOrder, harmonics } from '../ambisonics/harmonics.ts';
import type { Cell } from '../engine/parameterSet.ts';
import { MAX_INPUT_ORDER } from './frame.ts';
import type { Heap } from './heap.ts';
import { WIDTH } from './kernels/layout.ts';
import type { Address } from './kernels.ts';
import { MusicGrid } from './musicGrid.ts';

const MUSIC = 0;

/** ESPRIT's R, with γ·y'(γ) = R·y(γ), as [lower channel][WIDTH][x, y, z, 0]. Enough directions fix it exactly. */
function solveRecurrence(): Float32Array {
  const channels = channelsOfOrder(MAX_INPUT_ORDER);
  const lower = channelsOfOrder(MAX_INPUT_ORDER - 1);
  const directions = sphereGrid(2 * channels);
  const steering = directions.map((towards) => harmonics(MAX_INPUT_ORDER, towards, new Float64Array(channels)));
  const products = directions.map(({ x, y, z }, i) =>
    Array.from(steering[i].subarray(0, lower)).flatMap((gain) => [gain * x, gain * y, gain * z]),
  );
  const solution = solve(new Matrix(steering), new Matrix(products));
  const recurrence = new Float32Array(lower * WIDTH * 4);
  for (let q = 0; q < channels; q++) {
    for (let i = 0; i < 3 * lower; i++) {
      const value = solution.get(q, i);
      recurrence[4 * (Math.floor(i / 3) * WIDTH + q) + (i % 3)] = Math.abs(value) > 1e-6 ? value : 0;
    }
  }
  return recurrence;
}

let solvedRecurrence: Float32Array | undefined;

/** The directions of the plane waves that span a signal subspace, by the chosen estimator. */
export class DirectionFinder {
  /** By order − 2. */
  private readonly grids: MusicGrid[];
  private readonly recurrence: Float32Array;

  constructor(
    private readonly heap: Heap,
    private readonly estimator: Cell,
  ) {
    this.grids = Array.from({ length: MAX_INPUT_ORDER - 1 }, (_, i) => new MusicGrid(heap, i + 2));
    solvedRecurrence ??= solveRecurrence();
    this.recurrence = heap.floatsFrom(solvedRecurrence);
  }

  /** From the first `count` of `vectors` [vector][WIDTH], to `sources` [source][SOURCE_SIZE]. */
  find(vectors: Address, count: number, order: number, sources: Address): void {
    const { kernels } = this.heap;
    if (order === 1) {
      kernels.firstOrderDirections(vectors, count, sources);
      return;
    }
    if (this.estimator.value === MUSIC) {
      const { points, harmonics, size } = this.grids[order - 2];
      kernels.music(vectors, count, order, points.byteOffset, harmonics.byteOffset, size, sources);
    } else {
      kernels.esprit(vectors, count, order, this.recurrence.byteOffset, sources);
    }
    // Reflections lead ESPRIT a little astray. But among many sources the fit is a plateau, with no peak to climb.
    if (this.estimator.value === MUSIC || count <= order + 1) kernels.climb(vectors, count, order, sources);
  }
}
