import { direction } from '../../shared/ambisonics/vector.ts';
import { diffuse, encode, mix, noise, scale } from './signals.ts';

/** A source at azimuth 15° and elevation 5° in faint ambience, which every plugin passes on at its defaults. */
export function plainScene(seconds, rate = 48000) {
  return mix(encode(3, noise(1, seconds, rate), direction(15, 5)), scale(diffuse(2, 3, seconds, rate), 0.1));
}
