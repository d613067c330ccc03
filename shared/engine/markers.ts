import { aim, azimuthOf, elevationOf, Vector } from '../ambisonics/vector.ts';
import type { MarkerId } from './commonParameters.ts';
import type { Cell, ParameterSet } from './parameterSet.ts';
import { SLOTS } from './parameters.ts';
import type { MarkerPicture } from './pictures.ts';

/** The eight markers as unit vectors. A tracker may write them in place of `read`. */
export class Markers {
  /** [marker]: 1 while it is in use. */
  readonly active = new Uint8Array(SLOTS.length);
  readonly directions = SLOTS.map(() => new Vector(1, 0, 0));
  private readonly cells: Cell[][];

  constructor(parameters: ParameterSet<MarkerId>) {
    this.cells = SLOTS.map((n) => parameters.cells(`marker${n}Active`, `marker${n}Azimuth`, `marker${n}Elevation`));
  }

  /** Takes the parameters' present values. */
  read(): void {
    for (let i = 0; i < SLOTS.length; i++) {
      const cells = this.cells[i];
      this.active[i] = cells[0].value;
      aim(cells[1], cells[2], this.directions[i]);
    }
  }

  picture(): MarkerPicture[] {
    return this.directions.map((at, i) => ({
      active: this.active[i] === 1,
      azimuth: azimuthOf(at),
      elevation: elevationOf(at),
    }));
  }
}
