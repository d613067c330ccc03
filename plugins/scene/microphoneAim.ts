import { type Degrees, toRadians } from '../../shared/ambisonics/units.ts';
import { direction, type Vector } from '../../shared/ambisonics/vector.ts';

/** The values of `microphones`. */
export const NO_MICROPHONE = 0;
export const PAIR = 2;

/** Writes the axis of a microphone that is turned by `aside` to the left of an aim. A pair keeps its angle when tilted. */
export function microphoneAxis(azimuth: Degrees, elevation: Degrees, aside: Degrees, out: Vector): Vector {
  direction(azimuth, elevation, out).scale(Math.cos(toRadians(aside)));
  const left = Math.sin(toRadians(aside));
  return out.set(out.x - left * Math.sin(toRadians(azimuth)), out.y + left * Math.cos(toRadians(azimuth)), out.z);
}

/** The order of the microphones, from the value of `microphoneOrder` and the order of the scene. */
export function microphoneOrder(chosen: number, sceneOrder: number): number {
  return chosen === 0 ? sceneOrder : Math.min(chosen, sceneOrder);
}
