import { clamp, type Decibels, type Hertz, powerToDecibels, type Seconds } from '../../ambisonics/units.ts';
import type { AnalysisPicture } from '../../engine/pictures.ts';
import { COLOURS, faded } from '../theme.ts';
import { Stopwatch } from './stopwatch.ts';

const FLOOR: Decibels = -80;
const CEILING: Decibels = -10;
const EASING: Seconds = 0.12;

/** Band levels over frequency. Each band's height is split into ambience and sources by its diffuseness. */
export class Spectrum {
  private readonly stopwatch = new Stopwatch();
  private heights: number[] = [];
  private diffuseness: number[] = [];

  draw(
    context: CanvasRenderingContext2D,
    analysis: AnalysisPicture,
    xAt: (frequency: Hertz) => number,
    top: number,
    bottom: number,
  ): void {
    const share = 1 - Math.exp(-this.stopwatch.lap() / EASING);
    const ease = (from = 0, to = 0): number => from + share * ((to || 0) - from);
    this.heights = Array.from(analysis.powers, (power, band) =>
      ease(this.heights[band], clamp((powerToDecibels(power) - FLOOR) / (CEILING - FLOOR), 0, 1)),
    );
    this.diffuseness = Array.from(analysis.diffuseness, (value, band) => ease(this.diffuseness[band], value));

    const xs = Array.from(analysis.frequencies, (frequency) => xAt(Math.max(frequency, 20)));
    const fillBetween = (lower: readonly number[], upper: readonly number[], colour: string | CanvasGradient): void => {
      context.beginPath();
      for (const [band, x] of xs.entries()) context.lineTo(x, bottom + upper[band] * (top - bottom));
      for (let band = xs.length - 1; band >= 0; band--)
        context.lineTo(xs[band], bottom + (lower[band] ?? 0) * (top - bottom));
      context.fillStyle = colour;
      context.fill();
    };
    const ambience = this.heights.map((height, band) => height * this.diffuseness[band]);
    const glow = context.createLinearGradient(0, top, 0, bottom);
    glow.addColorStop(0, faded(COLOURS.source, 0.24));
    glow.addColorStop(1, faded(COLOURS.source, 0.04));
    fillBetween([], ambience, faded(COLOURS.ambience, 0.32));
    fillBetween(ambience, this.heights, glow);
  }
}
