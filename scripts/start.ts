import { type Listening, serveStatic } from '../cli/staticServer.ts';
import { DIST } from './paths.ts';

/** What the browser stores, such as projects and heads, belongs to the address. So the port is the same each time. */
const USUAL_PORT = 8080;

async function serve(): Promise<Listening> {
  if (process.env.PORT) return serveStatic({ root: DIST, port: Number(process.env.PORT) });
  return serveStatic({ root: DIST, port: USUAL_PORT }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error;
    console.log(`Port ${USUAL_PORT} is taken, so this is another one. Set PORT to choose.`);
    return serveStatic({ root: DIST, port: 0 });
  });
}

const { url } = await serve();
console.log(`The studio is at ${url}\nThe plugins are at ${url}plugins/<name>/index.js\nCtrl+C stops the server.`);
