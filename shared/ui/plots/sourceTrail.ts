import { type Decibels, powerToDecibels } from '../../ambisonics/units.ts';
import { Vector } from '../../ambisonics/vector.ts';
import type { SourcePicture } from '../../engine/pictures.ts';
import { COLOURS } from '../theme.ts';

/** Estimates come and go from one picture to the next, so each lingers for this many. */
const PICTURES_KEPT = 8;
const MOST_IN_A_PICTURE = 32;
const SHOWN_RANGE: Decibels = 40;
const QUIETEST: Decibels = -90;

export interface Spark {
  readonly from: Vector;
  readonly to: Vector;
  /** From 0 to 1: its level within the range that is shown. */
  readonly strength: number;
  /** 1 in the newest picture, falling toward 0. */
  readonly life: number;
}

/** The strongest source estimates of the last few pictures. */
export class SourceTrail {
  private pictures: { sources: readonly SourcePicture[]; strongest: SourcePicture[] }[] = [];

  /** Takes in `sources` unless it has already, and gives what is to be drawn, the oldest first. */
  sparks(sources: readonly SourcePicture[]): Spark[] {
    if (sources !== this.pictures.at(-1)?.sources) {
      const strongest = sources.toSorted((a, b) => b.power - a.power).slice(0, MOST_IN_A_PICTURE);
      this.pictures = [...this.pictures.slice(1 - PICTURES_KEPT), { sources, strongest }];
    }
    const loudest = powerToDecibels(Math.max(...this.pictures.map(({ strongest }) => strongest[0]?.power ?? 0)));
    const floor = Math.max(loudest - SHOWN_RANGE, QUIETEST);
    return this.pictures
      .flatMap(({ strongest }, index) =>
        strongest.map(({ from, to, power }) => ({
          from: new Vector(...from),
          to: new Vector(...to),
          strength: (powerToDecibels(power) - floor) / SHOWN_RANGE,
          life: (index + 1) / this.pictures.length,
        })),
      )
      .filter(({ strength }) => strength > 0);
  }
}

/** A source at a place in pixels: the louder the larger, and the older the fainter. */
export function drawSpark(context: CanvasRenderingContext2D, { strength, life }: Spark, x: number, y: number): void {
  context.globalAlpha = life * (0.25 + 0.65 * strength);
  context.fillStyle = COLOURS.source;
  context.beginPath();
  context.arc(x, y, 1 + 3.5 * strength * strength, 0, 2 * Math.PI);
  context.fill();
  context.globalAlpha = 1;
}
