import { type Degrees, type Seconds, toRadians } from '../ambisonics/units.ts';
import type { Analysis } from '../compass/analysis.ts';
import { hopSizeAt } from '../compass/frame.ts';
import { type Cell, ParameterSet } from '../engine/parameterSet.ts';
import { type Estimate, Evidence } from './evidence.ts';
import { type TrackingId, trackingParameters } from './parameters.ts';
import { Seniors } from './seniors.ts';
import { TargetNumbers } from './targetNumbers.ts';
import { MAX_TARGETS } from './targets.ts';
import { CANDIDATE, Track } from './track.ts';

const HOPS_PER_STEP = 4;
const TRACK_COUNT = 3 * MAX_TARGETS;

/** The density of estimates that belong to no source, on the scale of `associate`'s likelihoods. */
const CLUTTER = 1;
/** A candidate is less likely than a target to be a source, so it cannot starve one. */
const CANDIDATE_PRIOR = 0.2;
/** An estimate starts a candidate when the tracks together are less likely than this. */
const UNCLAIMED = 0.2;

/** A candidate becomes a target with this support, in octave-seconds at the middle sensitivity, and at this age. */
const BIRTH_SUPPORT = 0.018;
const BIRTH_AGE: Seconds = 0.06;
/** The factor between the support that the lowest and the highest sensitivity ask for. */
const SENSITIVITY_RANGE = 16;

/** A track is silent while its activity is below this share of the support for a birth. */
const HEARD_SHARE = 0.15;
const CANDIDATE_HOLD: Seconds = 0.4;
/** A target earns the whole hold time with this many times the support for a birth, so that a mistake ends soon. */
const PROVEN_SHARE = 6;

/** Two targets on top of each other follow one source, unless they part again within this time. */
const CROWD_TIME: Seconds = 0.8;

/** Two targets pass each other within this angle, fully so at this relative speed in °/s. */
const PASSING_ANGLE: Degrees = 28;
const PASSING_SPEED = 15;
const PASSING_EDGE = 2;

/** The estimates are averages, and so lag by about this. The targets are reported that far ahead. */
const LEAD_TIME: Seconds = 0.03;

/**
 * Follows sources through the analysis's directions (McCormack et al. 2021, section 5.2). It keeps one hypothesis and
 * shares each estimate among the tracks by likelihood, where the paper draws particles, so every run is the same.
 */
export class SourceTracker {
  readonly evidence: Evidence;
  readonly targets: TargetNumbers;
  private readonly tracks: Track[];
  private readonly seniors = new Seniors();
  private readonly stepTime: Seconds;
  private readonly maxTargets: Cell;
  private readonly sensitivity: Cell;
  private readonly holdTime: Cell;
  private birthSupport = 0.5;
  private hops = 0;

  constructor(
    sampleRate: number,
    parameters: ParameterSet<TrackingId> = new ParameterSet(trackingParameters, sampleRate),
  ) {
    this.stepTime = (HOPS_PER_STEP * hopSizeAt(sampleRate)) / sampleRate;
    this.evidence = new Evidence(sampleRate);
    this.targets = new TargetNumbers(this.stepTime);
    this.tracks = Array.from({ length: TRACK_COUNT }, () => new Track(this.stepTime));
    [this.maxTargets, this.sensitivity, this.holdTime] = parameters.cells('maxTargets', 'sensitivity', 'holdTime');
  }

  /** Call it after every hop of the analysis. Says whether the tracks have made a step, about every 11 ms. */
  push(analysis: Analysis): boolean {
    const { evidence, tracks } = this;
    evidence.gather(analysis);
    for (let i = 0; i < evidence.count; i++) this.associate(evidence.estimates[i]);
    this.hops = (this.hops + 1) % HOPS_PER_STEP;
    if (this.hops > 0) return false;

    this.birthSupport = BIRTH_SUPPORT * SENSITIVITY_RANGE ** (0.5 - this.sensitivity.value);
    this.targets.step();
    for (let i = 0; i < TRACK_COUNT; i++) if (tracks[i].alive) tracks[i].step();
    for (let i = 0; i < TRACK_COUNT; i++) if (tracks[i].alive) this.review(tracks[i]);
    return true;
  }

  reset(): void {
    for (let i = 0; i < TRACK_COUNT; i++) this.tracks[i].alive = false;
    this.targets.reset();
  }

  private associate(estimate: Estimate): void {
    const { tracks } = this;
    let sum = 0;
    for (let i = 0; i < TRACK_COUNT; i++) {
      const track = tracks[i];
      track.share = 0;
      if (!track.alive) continue;
      // A Gaussian on the sphere, in which 1 − cos θ stands for θ²/2.
      const variance = track.positionVariance + track.spread + estimate.variance;
      const exponent = (1 - estimate.direction.dot(track.position)) / variance;
      if (exponent > 10) continue;
      track.share = ((track.target === CANDIDATE ? CANDIDATE_PRIOR : 1) * Math.exp(-exponent)) / variance;
      sum += track.share;
    }
    for (let i = 0; i < TRACK_COUNT; i++) {
      if (tracks[i].share === 0) continue;
      tracks[i].share /= sum + CLUTTER;
      tracks[i].take(estimate);
    }
    if (sum < UNCLAIMED) this.startCandidate(estimate);
  }

  /** When all tracks are in use, it takes the place of the weakest candidate, if that is weaker than the estimate. */
  private startCandidate(estimate: Estimate): void {
    let place: Track | undefined;
    for (let i = 0; i < TRACK_COUNT && place?.alive !== false; i++) {
      const track = this.tracks[i];
      const weaker = track.support < (place ? place.support : estimate.weight);
      if (!track.alive || (track.target === CANDIDATE && weaker)) place = track;
    }
    place?.start(estimate);
  }

  private measurePassing(track: Track): void {
    track.passing = 0;
    for (let i = 0; i < TRACK_COUNT && track.target !== CANDIDATE; i++) {
      const other = this.tracks[i];
      if (!other.alive || other.target === CANDIDATE) continue;
      const { course } = track;
      const squaredSpeed = course.dot(course) - 2 * course.dot(other.course) + other.course.dot(other.course);
      const moving = Math.min(squaredSpeed / toRadians(PASSING_SPEED) ** 2, 1);
      const squaredAngle = 2 * (1 - track.position.dot(other.position));
      const close = Math.min(PASSING_EDGE * (1 - squaredAngle / toRadians(PASSING_ANGLE) ** 2), 1);
      track.passing = Math.max(track.passing, moving * close);
    }
  }

  /** Ends a track, makes it a target, or reports where it is. */
  private review(track: Track): void {
    const { targets, birthSupport, stepTime, seniors } = this;
    seniors.survey(track, this.tracks);
    this.measurePassing(track);
    track.silence = track.activity - seniors.activity > HEARD_SHARE * birthSupport ? 0 : track.silence + stepTime;
    track.crowded = seniors.crowding ? track.crowded + stepTime : 0;
    if (track.target === CANDIDATE) {
      track.alive = track.silence < CANDIDATE_HOLD && !seniors.crowding;
      const ready = track.age > BIRTH_AGE && track.support - seniors.support > birthSupport;
      if (track.alive && ready && !seniors.near) track.target = targets.claim(track.position, this.maxTargets.value);
      if (track.target === CANDIDATE) return;
    }
    const hold = this.holdTime.value * Math.min(track.total / (PROVEN_SHARE * birthSupport), 1);
    track.alive = track.silence < hold && track.crowded < CROWD_TIME && track.target < this.maxTargets.value;
    if (!track.alive) targets.active[track.target] = 0;
    else targets.directions[track.target].copy(track.position).addScaled(track.velocity, LEAD_TIME).normalise();
  }
}
