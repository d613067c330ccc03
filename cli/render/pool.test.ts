import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runJobs } from './pool.ts';

/** A thread that does what its job's input is called. */
class ScriptedWorker extends EventEmitter {
  async postMessage({ input }) {
    await Promise.resolve();
    if (input === 'works') this.emit('message', { type: 'done', summary: 'written' });
    if (input === 'crashes') this.emit('error', new Error('Out of memory.'));
  }

  async terminate() {
    this.emit('exit');
  }
}

vi.mock('node:worker_threads', () => ({
  get Worker() {
    return ScriptedWorker;
  },
}));

test('a thread that crashes or hangs fails its own file and no other', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const outcomes = [];
  const jobs = ['crashes', 'works', 'hangs', 'works'].map((input) => ({ input }));
  const running = runJobs(jobs, 1, (_, report) => outcomes.push(report.summary ?? report.message));
  await vi.runAllTimersAsync();
  await running;
  expect(outcomes).toEqual([
    'crashes: Out of memory.',
    'written',
    expect.stringMatching(/^hangs: Nothing was/),
    'written',
  ]);
});
