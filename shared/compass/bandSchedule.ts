import { BAND_COUNT } from './bands.ts';
import type { BandCovariance } from './covariance.ts';

/** What each hop of waiting adds to a band's urgency, so that fading bands get their turn too. */
const URGENCY_PER_HOP = 0.03;

/** Spreads the analysis over the hops, taking first the bands that have changed the most since their last turn. */
export class BandSchedule {
  /** The first `count` are this hop's bands. */
  readonly bands = new Int32Array(BAND_COUNT);
  count = 0;
  /** [band]: what is left, in the running trace, of the sound that the band's last analysis knew. */
  private readonly knownTraces = new Float64Array(BAND_COUNT);
  private readonly waits = new Int32Array(BAND_COUNT);
  /** Of the chosen bands, the most urgent first. */
  private readonly urgencies = new Float64Array(BAND_COUNT);

  /** Chooses up to `most` bands that are not empty. */
  choose({ traces, kept }: BandCovariance, most: number): void {
    const { bands, knownTraces, waits, urgencies } = this;
    let count = 0;
    for (let band = 0; band < BAND_COUNT; band++) {
      const empty = traces[band] === 0;
      knownTraces[band] = empty ? 0 : knownTraces[band] * kept[0];
      waits[band] = empty ? 0 : waits[band] + 1;
      if (empty) continue;
      const urgency = 1 - knownTraces[band] / traces[band] + URGENCY_PER_HOP * waits[band];
      if (count === most && urgency <= urgencies[most - 1]) continue;
      let place = count < most ? count++ : most - 1;
      for (; place > 0 && urgencies[place - 1] < urgency; place--) {
        urgencies[place] = urgencies[place - 1];
        bands[place] = bands[place - 1];
      }
      urgencies[place] = urgency;
      bands[place] = band;
    }
    for (let i = 0; i < count; i++) {
      knownTraces[bands[i]] = traces[bands[i]];
      waits[bands[i]] = 0;
    }
    this.count = count;
  }
}
