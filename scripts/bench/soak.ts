import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Bench } from './cases.ts';
import type { Table } from './table.ts';

/** The megabytes of objects, arrays and WebAssembly memory that are still in use. */
function megabytesInUse(): number {
  setFlagsFromString('--expose-gc');
  const collectGarbage: () => void = runInNewContext('gc');
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

export async function soak({ cases, quick }: Bench): Promise<Table> {
  const { Run } = await import('../strain/run.ts');
  const [warmUp, seconds] = quick ? [1, 2] : [60, 1800];
  const rows = [...new Set(cases.map(({ step }) => step.plugin))].map((plugin) => {
    const run = new Run(plugin, {}, /./);
    run.play(warmUp);
    const before = megabytesInUse();
    run.play(seconds - warmUp);
    const growth = megabytesInUse() - before;
    return [plugin, growth.toFixed(2), Number.isFinite(run.peak) ? 'yes' : 'NO'];
  });
  return {
    title: 'Soak',
    method: `Each engine plays ${seconds} s in Node, while every 100 ms a random parameter takes a random value. Growth is in the memory in use after garbage collection, from ${warmUp} s to the end.`,
    head: ['plugin', 'growth, MB', 'finite output'],
    rows,
  };
}
