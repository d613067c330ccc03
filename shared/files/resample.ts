/** Gives new arrays, [channel][frame], which are silent outside the audio. */
export type Read = (start: number, frames: number) => Promise<Float32Array<ArrayBuffer>[]>;

/** The kernel's zero crossings on each side, at the lower of the two rates. */
const CROSSINGS = 32;
/** The kernel is tabulated at this many places between two frames, and interpolated between them. */
const PHASES = 512;
/** Over the lower Nyquist frequency. With this window, the response is flat up to 0.83 and 90 dB down from 1.05. */
const CUTOFF = 0.94;

/** A sinc under a Blackman–Harris window, at `x` crossings from its centre. */
function kernel(x: number): number {
  if (Math.abs(x) >= CROSSINGS) return 0;
  const w = (Math.PI * x) / CROSSINGS;
  const window = 0.35875 + 0.48829 * Math.cos(w) + 0.14128 * Math.cos(2 * w) + 0.01168 * Math.cos(3 * w);
  return window * (x === 0 ? CUTOFF : Math.sin(Math.PI * CUTOFF * x) / (Math.PI * x));
}

/** Reads at another rate. It keeps no state, so a frame is the same however it was reached. */
export function resampled(read: Read, fromRate: number, toRate: number): Read {
  if (fromRate === toRate) return read;
  const scale = Math.min(1, toRate / fromRate);
  const half = Math.ceil(CROSSINGS / scale);
  const length = 2 * half;
  /** [phase][tap] */
  const table = Float32Array.from({ length: (PHASES + 1) * length }, (_, i) => {
    const distance = (i % length) - half + 1 - Math.floor(i / length) / PHASES;
    return scale * kernel(scale * distance);
  });
  const taps = new Float64Array(length);

  return async (start, frames) => {
    const first = Math.floor((start * fromRate) / toRate);
    const last = Math.floor(((start + frames - 1) * fromRate) / toRate);
    const input = await read(first - half + 1, last - first + length);
    const output = input.map(() => new Float32Array(frames));
    for (let i = 0; i < frames; i++) {
      const place = ((start + i) * fromRate) / toRate;
      const offset = Math.floor(place) - first;
      const phase = (place - Math.floor(place)) * PHASES;
      const row = Math.floor(phase) * length;
      const part = phase % 1;
      for (let k = 0; k < length; k++) taps[k] = table[row + k] + part * (table[row + length + k] - table[row + k]);
      for (let channel = 0; channel < input.length; channel++) {
        const samples = input[channel];
        let sum = 0;
        for (let k = 0; k < length; k++) sum += taps[k] * samples[offset + k];
        output[channel][i] = sum;
      }
    }
    return output;
  };
}
