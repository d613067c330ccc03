// Two sources that pass each other are one to the analysis for a while. Their tracks coast through that time.
import { type Degrees, type Seconds, toRadians } from '../ambisonics/units.ts';
import { CANDIDATE, type Track } from './track.ts';

/** Two targets begin to pass each other within this angle, and fully do so at this relative speed, in °/s. */
const PASSING_ANGLE: Degrees = 28;
const PASSING_SPEED = 15;

/** A source that turned back instead of passing shows up this soon after, and this near to its coasting track. */
const TURN_TIME: Seconds = 0.7;
const TURN_ANGLE: Degrees = 50;

/** Sets the track's `passing`. */
export function measurePassing(track: Track, tracks: readonly Track[]): void {
  const { course } = track;
  track.passing = 0;
  for (let i = 0; i < tracks.length && track.target !== CANDIDATE; i++) {
    const other = tracks[i];
    if (!other.alive || other.target === CANDIDATE) continue;
    const squaredSpeed = course.dot(course) - 2 * course.dot(other.course) + other.course.dot(other.course);
    const squaredAngle = 2 * (1 - track.position.dot(other.position));
    const moving = Math.min(squaredSpeed / toRadians(PASSING_SPEED) ** 2, 1);
    const close = Math.min(2 * (1 - squaredAngle / toRadians(PASSING_ANGLE) ** 2), 1);
    track.passing = Math.max(track.passing, moving * close);
  }
}

/** The fastest target that may have coasted on, while its source turned back and became `candidate`. */
export function strayedTargetOf(candidate: Track, tracks: readonly Track[]): Track | undefined {
  let strayed: Track | undefined;
  for (let i = 0; i < tracks.length; i++) {
    const track = tracks[i];
    if (!track.alive || track.sincePassing > TURN_TIME) continue;
    if (track.position.dot(candidate.position) < Math.cos(toRadians(TURN_ANGLE))) continue;
    const leaving = track.course.dot(candidate.position) < 0 && track.course.length() > toRadians(PASSING_SPEED) / 2;
    if (!leaving) continue;
    if (!strayed || track.course.length() > strayed.course.length()) strayed = track;
  }
  return strayed;
}
