/** Runs the built `compass-wam serve`, on another port if the usual one is taken. */
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listen, USUAL_PORT } from '../cli/staticServer.ts';
import { DIST } from './paths.ts';

async function freePort(): Promise<number> {
  try {
    await (await listen(createServer(), USUAL_PORT)).close();
    return USUAL_PORT;
  } catch {
    console.log(`Port ${USUAL_PORT} is taken, so this is another one. Projects and heads are kept for each address.`);
    return 0;
  }
}

const hasPort = process.argv.some((argument) => argument.startsWith('--port'));
process.argv.splice(2, 0, 'serve', ...(hasPort ? [] : ['--port', process.env.PORT || String(await freePort())]));
await import(pathToFileURL(join(DIST, 'cli/main.js')).href);
