import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { type Listening, listen } from '../../cli/staticServer.ts';

export interface HostServer extends Listening {
  /** By path, what pages GET and PUT. */
  files: Map<string, Uint8Array | string>;
}

async function bundlePageHost(): Promise<string> {
  const entry = fileURLToPath(new URL('pageHost.ts', import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: 'esm', write: false });
  return outputFiles[0].text;
}

/** Serves an empty page that has the global `host`, with `headers`, and keeps files for it in memory. */
export async function serveHost(site: string, headers: Record<string, string>): Promise<HostServer> {
  const files = new Map<string, Uint8Array | string>([
    [
      '/',
      `<!doctype html><html data-site="${site}"><meta charset="utf-8"><link rel="icon" href="data:,">` +
        '<script type="module" src="/host.js"></script><body style="margin:0">',
    ],
    ['/host.js', await bundlePageHost()],
  ]);
  const server = createServer(async (request, response) => {
    const path = (request.url ?? '/').split('?')[0];
    if (request.method === 'PUT') {
      files.set(path, await buffer(request));
      return void response.end();
    }
    const type = path.endsWith('.js')
      ? 'text/javascript'
      : path.endsWith('/')
        ? 'text/html'
        : 'application/octet-stream';
    response.writeHead(files.has(path) ? 200 : 404, { ...headers, 'Content-Type': type }).end(files.get(path));
  });
  return { ...(await listen(server, 0)), files };
}
