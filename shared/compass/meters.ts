// The measurements behind the GUIs' pictures. Only `PeakMeter.measure` runs at every hop, and only while watched.
import { channelsOfOrder } from '../ambisonics/harmonics.ts';
import type { AnalysisPicture, PowerPicture, SourcePicture } from '../engine/pictures.ts';
import type { Analysis } from './analysis.ts';
import type { BandSources } from './bandSources.ts';
import { BAND_COUNT, bandCentres } from './bands.ts';
import { AUDIBLE_BINS } from './frame.ts';
import type { Heap } from './heap.ts';
import { SOURCE_POWER, SOURCE_SIZE, WIDTH } from './kernels/layout.ts';
import { NO_EFFECT, Source, type SourceEffect } from './source.ts';
import type { Spectrum } from './spectrum.ts';
import { editSource } from './terms.ts';

export class PeakMeter {
  watched = false;
  private readonly peaks: Float32Array;

  constructor(channels: number) {
    this.peaks = new Float32Array(channels);
  }

  /** Takes a hop of the first `count` channels. */
  measure(channels: readonly Float32Array[], count = this.peaks.length): void {
    if (!this.watched) return;
    for (let c = 0; c < count; c++) {
      const samples = channels[c];
      let peak = this.peaks[c];
      for (let n = 0; n < samples.length; n++) if (Math.abs(samples[n]) > peak) peak = Math.abs(samples[n]);
      this.peaks[c] = peak;
    }
  }

  /** The peaks since the last picture, as gains. */
  picture(): Float32Array {
    const peaks = this.peaks.slice();
    this.peaks.fill(0);
    return peaks;
  }
}

/** What a map keeps of itself from one picture to the next. */
const MAP_KEPT = 0.7;

/** A scene's broad-band covariance, from one frame a picture. */
export class PowerMeter {
  private readonly covariance: Float32Array;
  private readonly edges: Int32Array;
  private readonly kept: Float32Array;
  private readonly trace: Float32Array;

  constructor(private readonly heap: Heap) {
    this.covariance = heap.floats(WIDTH * WIDTH);
    this.edges = heap.integers(2);
    this.kept = heap.floatsFrom([MAP_KEPT]);
    this.trace = heap.floats(1);
  }

  /** Takes a scene of up to fourth order. `toN3d` [channel] is for one that is not N3D. */
  picture(spectrum: Spectrum, toN3d?: Float64Array): PowerPicture {
    const { covariance, edges, kept, trace } = this;
    const order = Math.max(1, Math.round(Math.sqrt(spectrum.channels)) - 1);
    edges[1] = spectrum.silent ? 0 : AUDIBLE_BINS;
    this.heap.kernels.accumulateCovariances(
      covariance.byteOffset,
      spectrum.address(0),
      spectrum.stride,
      edges.byteOffset,
      1,
      -1,
      kept.byteOffset,
      trace.byteOffset,
    );
    const size = channelsOfOrder(order);
    const packed = new Float32Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++)
        packed[i * size + j] = covariance[i * WIDTH + j] * (toN3d ? toN3d[i] * toN3d[j] : 1);
    }
    return { order, covariance: packed };
  }
}

/** The sources `found`, the analysis's own by default, and where the effect sends them. */
export function analysisPicture(
  analysis: Analysis,
  sampleRate: number,
  effect: SourceEffect = NO_EFFECT,
  found: BandSources = analysis.found,
): AnalysisPicture {
  const frequencies = bandCentres(sampleRate);
  const sources: SourcePicture[] = [];
  const edited = new Source();
  for (let band = 0; band < BAND_COUNT; band++) {
    const row = found.sources[band];
    for (let k = 0, at = 0; k < found.counts[band]; k++, at += SOURCE_SIZE) {
      editSource(found, band, k, effect, edited);
      const { x, y, z } = edited.direction;
      const power = row[at + SOURCE_POWER] * edited.gain ** 2;
      sources.push({ from: [row[at], row[at + 1], row[at + 2]], to: [x, y, z], frequency: frequencies[band], power });
    }
  }
  const powers = Float32Array.from(analysis.covariance.matrices, (matrix) => matrix[0]);
  return { sources, frequencies, powers, diffuseness: analysis.diffuseness.slice() };
}
