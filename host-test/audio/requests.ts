/** Pairs the replies of a worker or a processor with the requests that were posted to it. */
export class Requests {
  private readonly pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private count = 0;
  private failure: Error | undefined;

  constructor(private readonly port: Worker | MessagePort) {
    port.onmessage = ({ data: { id, result, error } }: MessageEvent) => {
      if (error === undefined) this.pending.get(id)?.resolve(result);
      else this.pending.get(id)?.reject(new Error(error));
      this.pending.delete(id);
    };
  }

  ask<Result>(request: object): Promise<Result> {
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.pending.set(++this.count, { resolve, reject });
      this.port.postMessage({ ...request, id: this.count });
    });
  }

  /** Rejects all that waits, and all that is asked from now on. */
  fail(error: Error): void {
    this.failure = error;
    for (const { reject } of this.pending.values()) reject(error);
    this.pending.clear();
  }
}

/** Rejects if a plugin never answers, so that one broken plugin cannot hold up the studio. */
export function inTime<Result>(work: Promise<Result>, seconds = 30): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`It did not answer within ${seconds} seconds.`)), 1000 * seconds);
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
