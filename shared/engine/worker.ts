/** A `*.worker.ts` exports one function as its default. The build makes it `dist/shared/<name>.worker.js`. */
export type WorkerJob<Request, Result> = (request: Request) => Result | Promise<Result>;

export interface WorkerOptions {
  /** Buffers of the request to hand over without a copy. The caller must not use them afterwards. */
  transfer?: Transferable[];
  /** Stops the job, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

type Reply<Result> = { result: Result } | { error: string };

/** A worker must share its page's origin. A blob does, and may import the real script from anywhere. */
function loaderOf(script: URL): Blob {
  const source = `import job from ${JSON.stringify(script.href)};
    onmessage = async ({ data }) => {
      try { postMessage({ result: await job(data) }); }
      catch (error) { postMessage({ error: error instanceof Error ? error.message : String(error) }); }
    };
    postMessage('ready');`;
  return new Blob([source], { type: 'text/javascript' });
}

/** Gives `undefined` where there are no workers, or the page's policy forbids blobs. */
async function startWorker(script: URL): Promise<Worker | undefined> {
  if (typeof Worker === 'undefined') return undefined;
  const loader = URL.createObjectURL(loaderOf(script));
  try {
    const worker = new Worker(loader, { type: 'module' });
    return await new Promise((resolve) => {
      worker.onmessage = () => resolve(worker);
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        resolve(undefined);
      };
    });
  } catch {
    return undefined;
  } finally {
    URL.revokeObjectURL(loader);
  }
}

async function runInPlace<Request, Result>(script: URL, request: Request): Promise<Result> {
  const loaded: { default: WorkerJob<Request, Result> } = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ script.href
  );
  return loaded.default(request);
}

/** Runs a script's job in a worker of its own, which ends with the job and so frees its memory; or else in place. */
export async function runInWorker<Request, Result>(
  script: URL,
  request: Request,
  { transfer = [], signal }: WorkerOptions = {},
): Promise<Result> {
  const worker = await startWorker(script);
  try {
    signal?.throwIfAborted();
    return await new Promise<Result>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { once: true });
      if (!worker) return void runInPlace<Request, Result>(script, request).then(resolve, reject);
      worker.onmessage = ({ data }: MessageEvent<Reply<Result>>) =>
        'error' in data ? reject(new Error(data.error)) : resolve(data.result);
      worker.onerror = (event) => reject(new Error(`A background job failed: ${event.message}`));
      worker.postMessage(request, transfer);
    });
  } finally {
    worker?.terminate();
  }
}
