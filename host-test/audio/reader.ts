import type { Jobs } from './reader.worker.ts';
import { Requests } from './requests.ts';

let requests: Requests | undefined;

function start(): Requests {
  const worker = new Worker(new URL('reader.worker.js', import.meta.url), { type: 'module' });
  const started = new Requests(worker);
  worker.onerror = () => {
    started.fail(new Error('The reader of audio files did not start. Check the connection, and try again.'));
    requests = undefined;
  };
  return started;
}

/** Runs a job in the worker that reads, synthesises and resamples all audio. */
export function inReader<Name extends keyof Jobs>(job: Name, ...args: Parameters<Jobs[Name]>): ReturnType<Jobs[Name]> {
  requests ??= start();
  return requests.ask({ job, args }) as ReturnType<Jobs[Name]>;
}
