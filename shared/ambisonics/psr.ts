/**
 * De Sena's time-intensity panning, from perceptual soundfield reconstruction (PSR; De Sena, "Perception-Based
 * Methods for Spatial Audio", 2020). His repositories name US patent 8,976,977 for parts of PSR, so it stays
 * in this one module, and nothing uses it by default.
 */
import { type Layout, realLoudspeakers } from './layout.ts';
import { type Degrees, type Metres, type Radians, type Seconds, SPEED_OF_SOUND, toRadians } from './units.ts';
import { type Gains, type Vbap, WIDEST_PAIR } from './vbap.ts';
import type { Vector } from './vector.ts';

/** At a millisecond, time alone places a sound in one loudspeaker; beyond it lie echoes. */
export const LONGEST_PSR_DELAY: Seconds = 0.00095;

/** About the best for five loudspeakers and a head of 9 cm radius. */
export const DEFAULT_ARRAY_RADIUS: Metres = 0.155;

const RING_ELEVATION: Degrees = 10;
const TURN: Radians = 2 * Math.PI;

/** The law cuts a loudspeaker off as a source passes its neighbour. Here it fades out over this angle. */
const FADE = toRadians(3);

/** Whether a layout has two or more real loudspeakers, all at about ear level. */
export function isRing(layout: Layout): boolean {
  const real = realLoudspeakers(layout);
  return real.length > 1 && real.every(({ elevation }) => Math.abs(elevation) <= RING_ELEVATION);
}

/** Two neighbours in the ring: `channel` at `azimuth`, and the next one `aperture` (φ₀) further to the left. */
class Pair {
  /** η: the gain of one loudspeaker over that of the other, for a source at the other. 0 across an open side. */
  edgeRatio = 0.5;
  /** β, which makes the level law reach η at the loudspeakers. */
  beta = 0.5;
  readonly open: boolean;
  readonly x: number;
  readonly y: number;

  constructor(
    readonly channel: number,
    readonly azimuth: Radians,
    readonly aperture: Radians,
  ) {
    this.open = aperture > toRadians(WIDEST_PAIR);
    this.x = Math.cos(azimuth);
    this.y = Math.sin(azimuth);
  }

  fit({ radius }: Psr): void {
    const delay = Math.min(((2 * radius) / SPEED_OF_SOUND) * Math.sin(this.aperture / 2) ** 2, LONGEST_PSR_DELAY);
    // De Sena's fit to Williams's curve: the decibels that complete a delay in placing a sound at one loudspeaker.
    const level = 221.5913 - 230.1794 / (1 + Math.exp(-(1000 * delay + 2.1786)));
    this.edgeRatio = this.open ? 0 : 10 ** (-level / 20);
    this.beta = Math.atan2(this.edgeRatio * Math.sin(this.aperture), 1 - this.edgeRatio * Math.cos(this.aperture));
  }
}

/**
 * For a source at θ from the middle of a pair, with the array radius r:
 * ICTD = 2(r/c)·sin(φ₀/2)·sin θ and ICLD = sin(φ₀/2 + β + θ) / sin(φ₀/2 + β − θ), at unit energy.
 * The law knows only the horizon, so amplitude panning takes over toward the poles and across an open side.
 */
export class Psr {
  /** A wider array relies more on time and less on level. Call `fit` after changing it. */
  radius: Metres = 0.5;
  private readonly pairs: Pair[];
  /** By pair: the gain of its first loudspeaker. */
  private readonly ring: Float64Array;

  constructor(
    layout: Layout,
    private readonly amplitude: Vbap,
    radius: Metres,
  ) {
    if (!isRing(layout)) {
      throw new Error(`Time-intensity panning needs a ring of loudspeakers within ${RING_ELEVATION}° of ear level.`);
    }
    const ring = realLoudspeakers(layout)
      .map(({ channel, azimuth }) => ({ channel: channel - 1, azimuth: toRadians((azimuth + 360) % 360) }))
      .sort((a, b) => a.azimuth - b.azimuth);
    this.pairs = ring.map(
      ({ channel, azimuth }, i) =>
        new Pair(channel, azimuth, (ring[i + 1]?.azimuth ?? ring[0].azimuth + TURN) - azimuth),
    );
    this.ring = new Float64Array(ring.length);
    this.radius = radius;
    this.fit();
  }

  /** The radius is no argument, because passing a fraction may allocate. */
  fit(): void {
    for (let i = 0; i < this.pairs.length; i++) this.pairs[i].fit(this);
  }

  /** Writes the gain and the delay in seconds of every channel for a unit vector, without allocating. */
  pan(towards: Vector, gains: Gains, delays: Gains): void {
    const { pairs, ring } = this;
    const { x, y, z } = towards;
    const horizontal = Math.sqrt(x * x + y * y);
    this.amplitude.pan(towards, gains);
    this.panRing(towards, gains);
    let ringEnergy = 1e-24;
    let wantedEnergy = 0;
    for (let i = 0; i < pairs.length; i++) {
      ringEnergy += ring[i] ** 2;
      wantedEnergy += gains[pairs[i].channel] ** 2;
    }
    const ringShare = horizontal ** 2 * Math.sqrt(wantedEnergy / ringEnergy);
    let energy = 1e-24;
    for (let i = 0; i < pairs.length; i++) {
      const channel = pairs[i].channel;
      gains[channel] = ringShare * ring[i] + z * z * gains[channel];
      energy += gains[channel] ** 2;
    }
    const scale = Math.sqrt(wantedEnergy / energy);
    for (let channel = 0; channel < this.amplitude.triangulation.channels; channel++) delays[channel] = 0;
    for (let i = 0; i < pairs.length; i++) {
      const pair = pairs[i];
      gains[pair.channel] *= scale;
      // How much later than the rim of the array the wave reaches this loudspeaker's microphone.
      const way = this.radius * Math.max(horizontal - x * pair.x - y * pair.y, 0);
      delays[pair.channel] = Math.min(way / SPEED_OF_SOUND, LONGEST_PSR_DELAY);
    }
  }

  /** Fills `ring` by the level law, at any scale. */
  private panRing(towards: Vector, amplitudeGains: Gains): void {
    const { pairs, ring } = this;
    const count = pairs.length;
    let past = (Math.atan2(towards.y, towards.x) - pairs[0].azimuth + 2 * TURN) % TURN;
    let first = 0;
    while (first < count - 1 && past >= pairs[first].aperture) past -= pairs[first++].aperture;
    const { open, aperture, beta } = pairs[first];
    const second = (first + 1) % count;
    const before = (first + count - 1) % count;
    ring.fill(0);
    ring[first] = open ? amplitudeGains[pairs[first].channel] : Math.sin(aperture + beta - past);
    ring[second] = open ? amplitudeGains[pairs[second].channel] : Math.sin(beta + past);
    const fadingBefore = ring[first] * pairs[before].edgeRatio * Math.max(1 - past / FADE, 0);
    const fadingAfter = ring[second] * pairs[second].edgeRatio * Math.max(1 - (aperture - past) / FADE, 0);
    ring[before] += fadingBefore;
    ring[(second + 1) % count] += fadingAfter;
  }
}
