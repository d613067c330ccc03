import { clamp, type Seconds } from '../../ambisonics/units.ts';
import type { PowerPicture } from '../../engine/pictures.ts';
import { COLOURS } from '../theme.ts';
import type { Surface } from './Canvas.tsx';
import { MAP_COLUMNS, MAP_ROWS, steeredPower } from './steeredPower.ts';
import { Stopwatch } from './stopwatch.ts';

/** Cool and dark throughout, so that warm sources and markers stand out against any part of it. */
const RAMP = [COLOURS.well, '#12233a', '#173e5e', '#1d5f7c', '#2a8691', COLOURS.power];

/** [shade 256][red, green, blue, alpha], a shade to a word. */
const SHADES = new Uint32Array(
  Uint8ClampedArray.from({ length: 4 * 256 }, (_, index) => {
    const part = index % 4;
    if (part === 3) return 255;
    const along = (Math.floor(index / 4) / 256) * (RAMP.length - 1);
    const stop = Math.floor(along);
    const [low, high] = [stop, stop + 1].map((i) => Number.parseInt(RAMP[i].slice(1 + 2 * part, 3 + 2 * part), 16));
    return low + (along - stop) * (high - low);
  }).buffer,
);

/** Time constants: of the map, and of the peak to which it is scaled. */
const EASING: Seconds = 0.09;
const PEAK_DECAY: Seconds = 0.65;
/** −80 dB. Below it the map fades out, in place of magnifying noise. */
const QUIETEST_PEAK = 1e-8;
/** Lifts weaker sources into view, and leaves side lobes dark. */
const GAMMA = 0.75;

/** The map of steered response power, eased over time and scaled to its recent peak. */
export class PowerImage {
  private readonly fresh = new Float32Array(MAP_COLUMNS * MAP_ROWS);
  private readonly eased = new Float32Array(MAP_COLUMNS * MAP_ROWS);
  private readonly image = new ImageData(MAP_COLUMNS, MAP_ROWS);
  private readonly canvas = new OffscreenCanvas(MAP_COLUMNS, MAP_ROWS);
  private readonly stopwatch = new Stopwatch();
  private peak = QUIETEST_PEAK;
  private shown?: PowerPicture;

  draw({ context, width, height }: Surface, power: PowerPicture): void {
    if (power !== this.shown) this.take(power);
    context.drawImage(this.canvas, 0, 0, width, height);
  }

  private take(power: PowerPicture): void {
    const { fresh, eased } = this;
    this.shown = power;
    steeredPower(power, fresh);
    const elapsed = this.stopwatch.lap();
    const share = 1 - Math.exp(-elapsed / EASING);
    let peak = Math.max(this.peak * Math.exp(-elapsed / PEAK_DECAY), QUIETEST_PEAK);
    for (let cell = 0; cell < fresh.length; cell++) {
      eased[cell] += share * ((Number.isFinite(fresh[cell]) ? fresh[cell] : 0) - eased[cell]);
      peak = Math.max(peak, eased[cell]);
    }
    this.peak = peak;
    const pixels = new Uint32Array(this.image.data.buffer);
    for (let cell = 0; cell < fresh.length; cell++) {
      pixels[cell] = SHADES[Math.round(255 * clamp(eased[cell] / peak, 0, 1) ** GAMMA)];
    }
    this.canvas.getContext('2d')?.putImageData(this.image, 0, 0);
  }
}
