// How far rendered ear signals lie from true ones, in the cues by which people hear space.
import FFT from 'fft.js';
import { type Hertz, powerToDecibels } from '../../shared/ambisonics/units.ts';
import { RATE } from '../../test/support/signals.ts';
import { mean } from '../bench/table.ts';

const FRAME = 1024;
/** Half-overlapping frames to a tile of 85 ms, about the time over which binaural hearing integrates. */
const FRAMES_PER_TILE = 8;
const BAND_COUNT = 21;
const [LOWEST, HIGHEST]: Hertz[] = [200, 12000];
/** Hearing follows the phase between the ears up to here. */
const PHASE_LIMIT: Hertz = 1500;
/** Tiles this far under their band's loudest are not heard. */
const MASKED_POWER = 10 ** (-25 / 10);

/** Equal steps on the ERB scale, along which frequency + 229 Hz grows by equal factors. */
const EDGES: Hertz[] = Array.from(
  { length: BAND_COUNT + 1 },
  (_, i) => (LOWEST + 229) * ((HIGHEST + 229) / (LOWEST + 229)) ** (i / BAND_COUNT) - 229,
);

/** The covariance of the two ears in one band and one span of time. */
interface Tile {
  left: number;
  right: number;
  crossReal: number;
  crossImaginary: number;
}

/** [band][time] */
export type Tiles = Tile[][];

export interface CueErrors {
  /** Of the level difference between the ears, in dB. */
  level: number;
  /** Of the complex coherence below 1.5 kHz, which holds both the time difference and the width. */
  coherence: number;
  /** Of the two ears' summed level, in dB. */
  colouration: number;
}

export function tilesOf(ears: readonly Float32Array[]): Tiles {
  const fft = new FFT(FRAME);
  const window = Float64Array.from({ length: FRAME }, (_, n) => Math.sin((Math.PI * n) / FRAME) ** 2);
  const frame = new Float64Array(FRAME);
  const [left, right] = ears.map(() => new Float64Array(2 * FRAME));
  const times = Math.floor(ears[0].length / ((FRAME / 2) * FRAMES_PER_TILE));
  const empty = (): Tile => ({ left: 1e-20, right: 1e-20, crossReal: 0, crossImaginary: 0 });
  const tiles = EDGES.slice(1).map(() => Array.from({ length: times }, empty));
  for (let index = 0; index < times * FRAMES_PER_TILE; index++) {
    for (const [ear, spectrum] of [left, right].entries()) {
      for (let n = 0, at = ((index - 1) * FRAME) / 2; n < FRAME; n++, at++)
        frame[n] = at < 0 ? 0 : window[n] * ears[ear][at];
      fft.realTransform(spectrum, frame);
    }
    for (let band = 0; band < BAND_COUNT; band++) {
      const tile = tiles[band][Math.floor(index / FRAMES_PER_TILE)];
      for (let bin = Math.ceil((EDGES[band] * FRAME) / RATE); (bin * RATE) / FRAME < EDGES[band + 1]; bin++) {
        const [re, im] = [2 * bin, 2 * bin + 1];
        tile.left += left[re] ** 2 + left[im] ** 2;
        tile.right += right[re] ** 2 + right[im] ** 2;
        tile.crossReal += left[re] * right[re] + left[im] * right[im];
        tile.crossImaginary += left[im] * right[re] - left[re] * right[im];
      }
    }
  }
  return tiles;
}

const total = (tile: Tile): number => tile.left + tile.right;
const rms = (values: number[]): number => Math.sqrt(mean(values.map((value) => value * value)));

function differences(got: Tile, wanted: Tile): CueErrors {
  const [gotScale, wantedScale] = [got, wanted].map(({ left, right }) => 1 / Math.sqrt(left * right));
  return {
    level: powerToDecibels(got.left / got.right) - powerToDecibels(wanted.left / wanted.right),
    coherence: Math.hypot(
      got.crossReal * gotScale - wanted.crossReal * wantedScale,
      got.crossImaginary * gotScale - wanted.crossImaginary * wantedScale,
    ),
    colouration: powerToDecibels(total(got) / total(wanted)),
  };
}

/** The RMS errors of each scene. Colouration is taken after one equaliser that all the scenes share. */
export function cueErrors(scenes: readonly { rendered: Tiles; truth: Tiles }[]): CueErrors[] {
  const heard = scenes.map(({ rendered, truth }) =>
    truth.map((row, band) => {
      const floor = MASKED_POWER * Math.max(...row.map(total));
      return row.flatMap((tile, time) => (total(tile) > floor ? [differences(rendered[band][time], tile)] : []));
    }),
  );
  const equaliser = EDGES.slice(1).map((_, band) =>
    mean(heard.flatMap((bands) => bands[band].map((e) => e.colouration))),
  );
  return heard.map((bands) => ({
    level: rms(bands.flat().map((e) => e.level)),
    coherence: rms(bands.flatMap((row, band) => (EDGES[band + 1] < PHASE_LIMIT ? row.map((e) => e.coherence) : []))),
    colouration: rms(bands.flatMap((row, band) => row.map((e) => e.colouration - equaliser[band]))),
  }));
}
