// Directional transforms (McCormack et al. 2021, section 4.4). Each edits one source, and none touches the ambience.
import { type Matrix3, transform } from '../../ambisonics/orientation.ts';
import { type Decibels, decibelsToGain, type Radians, toRadians } from '../../ambisonics/units.ts';
import { angleBetween, Vector } from '../../ambisonics/vector.ts';
import { randomAt } from '../../engine/random.ts';
import type { Source } from '../source.ts';

/** Sources fade out over this angle beyond a field of view, so that an estimate on its edge does not flutter. */
const VIEW_EDGE: Radians = toRadians(10);

const tangent = new Vector();

/** Moves a unit vector by `angle` along the great circle toward `goal`. With no such circle, it stays. */
function moveToward(direction: Vector, goal: Vector, angle: Radians): void {
  const length = tangent.copy(goal).addScaled(direction, -goal.dot(direction)).length();
  if (length > 1e-9) direction.scale(Math.cos(angle)).addScaled(tangent, Math.sin(angle) / length);
}

/**
 * Pulls a source at θ from the marker to θ·min(θ/θ₀, 1)^(α − 1). The paper's eq. 26 has α for the exponent, which
 * would move sources at α = 1, where its text says that nothing moves.
 */
export function pull(source: Source, marker: Vector, gravity: number, range: Radians): void {
  const angle = angleBetween(source.direction, marker);
  if (angle >= range || gravity === 1) return;
  moveToward(source.direction, marker, angle * (1 - (angle / range) ** (gravity - 1)));
}

/** Gives a source `level` at the marker, and less and less of it out to the edge of the range. */
export function gainAround(source: Source, marker: Vector, level: Decibels, range: Radians): void {
  if (level === 0) return;
  const angle = angleBetween(source.direction, marker);
  if (angle < range) source.gain *= decibelsToGain(level * Math.cos((Math.PI / 2) * (angle / range)) ** 2);
}

export function rotate(source: Source, rotation: Matrix3): void {
  transform(rotation, source.direction);
}

/** `signs` holds −1 for each axis to negate, and 1 for the others. */
export function mirror({ direction }: Source, signs: Vector): void {
  direction.set(direction.x * signs.x, direction.y * signs.y, direction.z * signs.z);
}

const drift = new Vector();

/** From −1 to 1, moving smoothly to a new value with each whole `time`. */
function wander(band: number, axis: number, time: number): number {
  const step = Math.floor(time);
  const share = Math.sin((Math.PI / 2) * (time - step)) ** 2;
  return 2 * ((1 - share) * randomAt(band, axis, step) + share * randomAt(band, axis, step + 1)) - 1;
}

/** Throws a source up to `reach` away. The throw depends on its band and on `time` alone, so every run is alike. */
export function scatter(source: Source, reach: Radians, time: number): void {
  if (reach === 0) return;
  const { band, direction } = source;
  drift.set(wander(band, 0, time), wander(band, 1, time), wander(band, 2, time));
  const sideways = Math.sqrt(Math.max(0, drift.dot(drift) - drift.dot(direction) ** 2));
  moveToward(direction, drift, reach * Math.min(sideways, 1));
}

/** Silences a source within a cone of the opening angle `width`. */
export function deleteInView(source: Source, centre: Vector, width: Radians): void {
  if (width === 0) return;
  const beyond = angleBetween(source.direction, centre) - width / 2;
  source.gain *= Math.min(Math.max(beyond / Math.min(VIEW_EDGE, width), 0), 1);
}
