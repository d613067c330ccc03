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
  private readonly urgencies = new Float64Array(BAND_COUNT);

  /** Chooses up to `most` bands that are not empty. */
  choose({ traces, kept }: BandCovariance, most: number): void {
    const { knownTraces, waits, urgencies } = this;
    for (let band = 0; band < BAND_COUNT; band++) {
      const empty = traces[band] === 0;
      knownTraces[band] = empty ? 0 : knownTraces[band] * kept;
      waits[band] = empty ? 0 : waits[band] + 1;
      urgencies[band] = empty ? -1 : 1 - knownTraces[band] / traces[band] + URGENCY_PER_HOP * waits[band];
    }
    for (this.count = 0; this.count < most; this.count++) {
      let chosen = 0;
      for (let band = 1; band < BAND_COUNT; band++) if (urgencies[band] > urgencies[chosen]) chosen = band;
      if (urgencies[chosen] < 0) return;
      this.bands[this.count] = chosen;
      urgencies[chosen] = -1;
      knownTraces[chosen] = traces[chosen];
      waits[chosen] = 0;
    }
  }
}
