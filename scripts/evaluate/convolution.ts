import FFT from 'fft.js';
import type { Bus } from '../../shared/engine/engine.ts';

/** Of a real signal: [bin][real, imaginary], from 0 Hz to half the sample rate. */
export type Spectrum = Float64Array;

/** A shorter signal is padded with silence. */
export function spectrumOf(fft: FFT, signal: ArrayLike<number>): Spectrum {
  const [frame, spectrum] = [new Float64Array(fft.size), new Float64Array(2 * fft.size)];
  frame.set(signal);
  fft.realTransform(spectrum, frame);
  return spectrum.slice(0, fft.size + 2);
}

export function signalOf(fft: FFT, spectrum: Spectrum): Float64Array {
  const [whole, complex] = [new Float64Array(2 * fft.size), new Float64Array(2 * fft.size)];
  whole.set(spectrum);
  fft.completeSpectrum(whole);
  fft.inverseTransform(complex, whole);
  return fft.fromComplexArray(complex, new Float64Array(fft.size));
}

export function addProduct(a: Spectrum, b: Spectrum, sum: Spectrum = new Float64Array(a.length)): Spectrum {
  for (let re = 0, im = 1; re < a.length; re += 2, im += 2) {
    sum[re] += a[re] * b[re] - a[im] * b[im];
    sum[im] += a[re] * b[im] + a[im] * b[re];
  }
  return sum;
}

/** The sum of the signals, each through its own `responses` [signal][channel][frame], and as long as they are. */
export function convolveAndMix(signals: Bus, responses: readonly Bus[]): Bus {
  const frames = signals[0].length;
  const longest = Math.max(...responses.flat().map((response) => response.length));
  const fft = new FFT(2 ** Math.ceil(Math.log2(2 * longest)));
  const hop = fft.size - longest;
  const starts = Array.from({ length: Math.ceil(frames / hop) }, (_, block) => block * hop);
  const blocks = starts.map((start) => signals.map((signal) => spectrumOf(fft, signal.subarray(start, start + hop))));
  return responses[0].map((_, channel) => {
    const filters = responses.map((response) => spectrumOf(fft, response[channel]));
    const output = new Float32Array(frames);
    for (const [block, start] of starts.entries()) {
      const sum = new Float64Array(fft.size + 2);
      for (const [source, filter] of filters.entries()) addProduct(blocks[block][source], filter, sum);
      const piece = signalOf(fft, sum);
      for (let n = 0; n < piece.length && start + n < frames; n++) output[start + n] += piece[n];
    }
    return output;
  });
}
