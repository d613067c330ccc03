// A listener who walks away from the microphone (McCormack et al. 2021, section 4.2).
import type { Metres } from '../../ambisonics/units.ts';
import type { Vector } from '../../ambisonics/vector.ts';
import type { Source } from '../source.ts';

/** The inverse distance law is infinite inside a source, so it stops at +12 dB. */
const MOST_DISTANCE_GAIN = 4;

const HEAD_RADIUS: Metres = 0.0875;
/** Beyond this distance, HRTFs hardly change (Duda and Martens 1998). */
const FAR_FIELD: Metres = 1;
/** Sources come no closer to the centre of the head than this. */
const NEAREST: Metres = 0.15;

/** How far a unit vector reaches from the centre of a box to its wall. */
export function distanceToWall(towards: Vector, size: Vector): Metres {
  const { x, y, z } = towards;
  return 0.5 / Math.max(Math.abs(x) / size.x, Math.abs(y) / size.y, Math.abs(z) / size.z);
}

/** (r₀/r)^exponent, eq. 24, for a source at r₀ from the microphone and r from the listener. */
export function distanceGain(fromMicrophone: Metres, fromListener: Metres, exponent: number): number {
  const ratio = fromMicrophone / (fromListener + 1e-9);
  return Math.min(exponent === 1 ? ratio : ratio ** exponent, MOST_DISTANCE_GAIN);
}

/**
 * Sets the ear gains of a source close to the head, whose direction is in the head's axes. Each ear follows its own
 * distance, and at high frequencies the head's shadow deepens as much again. The two ears' mean power stays.
 */
export function applyNearField(source: Source, distance: Metres, amount: number): void {
  if (distance >= FAR_FIELD) return;
  const closeness = amount * HEAD_RADIUS * (1 / Math.max(distance, NEAREST) - 1 / FAR_FIELD);
  // Inside the head, a step of a millimetre would swap the sides, so the difference fades out there.
  const toLeft = closeness * source.direction.y * Math.min(distance / NEAREST, 1);
  const norm = 1 / Math.sqrt(1 + toLeft * toLeft);
  const { earGains } = source;
  earGains[0] = norm * (1 + toLeft);
  earGains[1] = norm * (1 - toLeft);
  earGains[2] = earGains[0] * Math.min(1 + toLeft, 1);
  earGains[3] = earGains[1] * Math.min(1 - toLeft, 1);
}
