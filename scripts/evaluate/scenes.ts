// The five scenes of Politis, Tervo and Pulkki 2018, section 4.
import type { Degrees, Metres, Seconds } from '../../shared/ambisonics/units.ts';
import { direction, Vector } from '../../shared/ambisonics/vector.ts';
import { seededRandom } from '../../shared/engine/random.ts';
import { imageDecayTimes } from '../../shared/room/decay.ts';
import type { Shoebox } from '../../shared/room/shoebox.ts';
import { power } from '../../test/support/signals.ts';
import { talker } from '../../test/support/talkers.ts';
import type { Scene, Source } from './recording.ts';
import { band, between, claps, fountain, orchestra, piano, type Random } from './sounds.ts';

/** By octave from 63 Hz. In the last, the air alone leaves less than the paper's shortest time of 0.6 s. */
const DECAY_TIMES: readonly Seconds[] = [1.2, 1.2, 1.1, 1, 0.9, 0.8, 0.7, 0.6, 0.35];

const SOURCE_RMS = 0.03;
const [NEAREST, FARTHEST]: Metres[] = [1.5, 3];
const [LOWEST, HIGHEST]: Degrees[] = [-15, 30];

/** A small hall whose walls are fitted to the decay times. */
export function hall(): Shoebox {
  const absorption = Float64Array.from(DECAY_TIMES, () => 0.2);
  const room = { size: new Vector(13, 9, 5), listener: new Vector(-1.3, 0.6, -0.8), absorption, air: 1 };
  for (let pass = 0; pass < 20; pass++) {
    for (const [octave, time] of imageDecayTimes(room).entries()) {
      absorption[octave] = 1 - (1 - absorption[octave]) ** (time / DECAY_TIMES[octave]);
    }
  }
  return room;
}

/** Equally loud sources, each somewhere in the middle of its own sector of an arc that is centred on the front. */
export function spreadOver(arc: Degrees, signals: readonly Float32Array[], random: Random): Source[] {
  return signals.map((signal, index) => {
    const gain = SOURCE_RMS / Math.sqrt(power(signal));
    const azimuth = arc * (0.5 - (index + between(random, 0.2, 0.8)) / signals.length);
    const position = direction(azimuth, between(random, LOWEST, HIGHEST)).scale(between(random, NEAREST, FARTHEST));
    return { signal: signal.map((sample) => gain * sample), position };
  });
}

export function paperScenes(seed: number, seconds: Seconds): Scene[] {
  const random = seededRandom(seed);
  const voice = (): Float32Array => talker(Math.floor(1e6 * random()), seconds);
  const room = hall();
  const players = spreadOver(180, band(seconds, random), random);
  const soundscape = [claps(seconds, random), fountain(seconds, random), piano(seconds, random), voice()];
  return [
    { name: 'Band, dry', sources: players },
    { name: 'Talkers, dry', sources: spreadOver(180, [voice(), voice(), voice()], random) },
    { name: 'Orchestra, dry', sources: spreadOver(180, orchestra(seconds, random), random) },
    { name: 'Band, hall', sources: players, room },
    { name: 'Soundscape, hall', sources: spreadOver(360, soundscape, random), room },
  ];
}
