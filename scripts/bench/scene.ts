import { SN3D_TO_N3D } from '../../shared/ambisonics/formats.ts';
import { channelsOfOrder, harmonics } from '../../shared/ambisonics/harmonics.ts';
import { direction } from '../../shared/ambisonics/vector.ts';
import { seededRandom } from '../../shared/engine/random.ts';
import type { Audio } from '../browser/rig.ts';
import { RATE } from './cases.ts';

const ORDER = 3;
const FRAMES = 4 * RATE;
/** Azimuth, elevation, and the swells in a second. */
const SOURCES = [
  [20, 0, 1],
  [-70, 15, 1.75],
  [130, -10, 2.5],
  [-160, 40, 3.25],
];

/** Four swelling noises in diffuse noise. Every band holds several sources, so no engine has a band to skip. */
export function busyScene(): Audio {
  const random = seededRandom(1);
  const noise = (peak: number): Float32Array => Float32Array.from({ length: FRAMES }, () => peak * (2 * random() - 1));
  const scene = Array.from({ length: channelsOfOrder(ORDER) }, () => noise(0.02));
  for (const [azimuth, elevation, swells] of SOURCES) {
    const sound = noise(0.1).map((sample, n) => sample * Math.sin((Math.PI * swells * n) / RATE) ** 2);
    const gains = harmonics(ORDER, direction(azimuth, elevation), new Float64Array(scene.length));
    for (const [q, channel] of scene.entries()) for (let n = 0; n < FRAMES; n++) channel[n] += gains[q] * sound[n];
  }
  return scene.map((channel, q) => channel.map((sample) => sample / SN3D_TO_N3D[q]));
}
