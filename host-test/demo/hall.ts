import type { Seconds } from '../../shared/ambisonics/units.ts';

const LINE_TIMES: Seconds[] = [0.0297, 0.0371, 0.0411, 0.0437, 0.0533, 0.0617, 0.0719, 0.0893];
const DECAY_TIME: Seconds = 1.7;
const DAMPING_HZ = 7000;
const TAILS = 4;

/**
 * Four reverberant tails of a looped signal, unlike each other and each as loud as the signal. It is a feedback
 * delay network with a Householder matrix, which first runs over the loop's end so that the tails loop too.
 */
export function hallTails(dry: Float32Array, sampleRate: number): Float32Array[] {
  const lines = LINE_TIMES.map((time) => new Float32Array(Math.round(time * sampleRate)));
  const gains = LINE_TIMES.map((time) => 10 ** ((-3 * time) / DECAY_TIME));
  const follow = 1 - Math.exp((-2 * Math.PI * DAMPING_HZ) / sampleRate);
  const heads = new Int32Array(lines.length);
  const damped = new Float64Array(lines.length);
  const tails = Array.from({ length: TAILS }, () => new Float32Array(dry.length));
  for (let i = -Math.round(DECAY_TIME * sampleRate); i < dry.length; i++) {
    const at = i < 0 ? i + dry.length : i;
    let sum = 0;
    for (let n = 0; n < lines.length; n++) {
      damped[n] += follow * (gains[n] * lines[n][heads[n]] - damped[n]);
      sum += damped[n];
    }
    for (let n = 0; n < lines.length; n++) {
      lines[n][heads[n]] = damped[n] - (2 / lines.length) * sum + (n % 2 ? dry[at] : -dry[at]);
      if (++heads[n] === lines[n].length) heads[n] = 0;
    }
    for (let n = 0; n < TAILS; n++) tails[n][at] = damped[n] + damped[n + TAILS];
  }
  const loudness = energy(dry);
  for (const tail of tails) {
    const gain = Math.sqrt(loudness / energy(tail));
    for (let i = 0; i < tail.length; i++) tail[i] *= gain;
  }
  return tails;
}

function energy(signal: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < signal.length; i++) sum += signal[i] * signal[i];
  return sum;
}
