/** By output channel, the input channels that add up to it. */
export type Mix = { from: number; gain: number }[][];

/** From a matrix, [output][input]. */
export function mixOf(rows: readonly ArrayLike<number>[]): Mix {
  return rows.map((row) => Array.from(row, (gain, from) => ({ from, gain })).filter(({ gain }) => gain !== 0));
}

/** A channel that keeps its place and level is handed on without a copy. */
export function applyMix<Samples extends Float32Array>(
  mix: Mix,
  input: readonly Samples[],
): (Samples | Float32Array<ArrayBuffer>)[] {
  return mix.map((terms, channel) => {
    if (terms.length === 1 && terms[0].gain === 1 && terms[0].from === channel) return input[channel];
    const sum = new Float32Array(input[0].length);
    for (const { from, gain } of terms) {
      const samples = input[from];
      for (let i = 0; i < sum.length; i++) sum[i] += gain * samples[i];
    }
    return sum;
  });
}
