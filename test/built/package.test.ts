// The package as a user installs it, outside the checkout.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serveStatic } from '../../cli/staticServer.ts';
import manifest from '../../package.json' with { type: 'json' };
import { pluginsWith } from '../../plugins/folders.ts';
import { ROOT } from '../../scripts/paths.ts';
import { direction } from '../../shared/ambisonics/vector.ts';
import { open, writeWav } from '../support/audioFiles.ts';
import { useRig } from '../support/browser.ts';
import { encode, gainDb, noise } from '../support/signals.ts';

const rig = await useRig();
const scratch = await realpath(await mkdtemp(join(tmpdir(), 'package-')));
afterAll(() => rm(scratch, { recursive: true }));

/** A user's shell has none of the settings that `npm test` and Vitest add, but for those that reach the registry. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_ENV|npm_package|npm_config_local_prefix)/.test(name)),
);

async function run(cwd, command, ...parts) {
  return (await promisify(execFile)(command, parts, { cwd, env })).stdout;
}

async function packed() {
  const listing = await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', scratch);
  return join(scratch, listing.trim().split('\n').at(-1));
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl() {
  const repository = join(scratch, 'repository');
  const made = ['.git', '.cache', 'dist', 'node_modules'].map((name) => join(ROOT, name));
  await cp(ROOT, repository, { recursive: true, filter: (path) => !made.includes(path) });
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '--all');
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  await run(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '-m', 'Test');
  return `git+${pathToFileURL(repository)}`;
}

/** Runs a server for as long as `use` takes, which gets the first address that the server prints. */
async function withServer(cwd, [command, ...parts], use) {
  // In a group of its own, so that the server ends along with the npx that started it.
  const child = spawn(command, parts, { cwd, env: { ...env, NO_COLOR: '1' }, detached: true });
  const closed = once(child, 'close');
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      printed += text;
    });
  }
  const address = /http:\/\/[\w.]+:\d+/;
  try {
    await expect.poll(() => printed, { timeout: 60_000 }).toMatch(address);
    return await use(`${printed.match(address)[0]}/`);
  } finally {
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  }
}

async function expectAppToPlay(url) {
  const page = await rig.open(url);
  const heard = JSON.parse(await page.locator('body > output:not(:empty)').textContent({ timeout: 60_000 }));
  expect(heard).toMatchObject({ yaw: 90, refusal: expect.stringMatching(/empty\.sofa .*SOFA/) });
  expect(10 * Math.log10(heard.rightOverLeft)).toBeGreaterThan(5);
  expect(await page.getByRole('slider').count()).toBeGreaterThan(3);
}

describe.each(Object.entries({ 'npm pack': packed, 'a git URL': gitUrl }))('installed from %s', (name, source) => {
  const app = join(scratch, name);
  const vite = join(ROOT, 'node_modules/vite/bin/vite.js');

  beforeAll(async () => {
    await mkdir(app);
    await cp(join(ROOT, 'test/fixtures/viteApp'), app, { recursive: true });
    await writeFile(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    const sdk = `@webaudiomodules/sdk@${manifest.devDependencies['@webaudiomodules/sdk']}`;
    await run(app, 'npm', 'install', '--prefer-offline', '--no-audit', await source(), sdk);
  }, 900_000);

  test('npx compass-wam render turns a scene into two ears', async () => {
    const scene = encode(1, noise(1, 1), direction(90, 0));
    await writeFile(join(app, 'scene.wav'), (await writeWav(scene)).bytes);
    await run(app, 'npx', '--no', 'compass-wam', 'render', 'scene.wav', 'ears.wav');
    const ears = await (await open(await readFile(join(app, 'ears.wav')))).read(0, 48000);
    expect(ears).toHaveLength(2);
    expect(gainDb(ears[0], ears[1])).toBeGreaterThan(5);
  });

  test('npx compass-wam serve gives a host every plugin', async () => {
    await withServer(app, ['npx', '--no', 'compass-wam', 'serve', '--port', '0', '--no-osc'], async (url) => {
      expect(await (await fetch(url)).text()).toContain('./studio/main.js');
      const modules = pluginsWith('index.ts').map((plugin) => `${url}plugins/${plugin}/index.js`);
      const created = await (await rig.open()).evaluate(async (modules) => {
        const session = await host.offline();
        return Promise.all(modules.map(async (plugin) => (await host.create(session, { plugin })).initialized));
      }, modules);
      expect(created).toEqual(modules.map(() => true));
    });
  });

  test('the library runs in Node', async () => {
    const script = "import { encodingGains } from 'compass-wam'; console.log(encodingGains(1, { azimuth: 30 })[1])";
    expect(Number(await run(app, process.execPath, '--input-type=module', '-e', script))).toBeCloseTo(0.5);
  });

  test('the types accept the app, and find its mistakes', async () => {
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--target', 'es2022', '--module', 'preserve'];
    const { stdout } = await run(app, process.execPath, compiler, ...flags, 'main.ts', 'mistakes.ts').catch(
      (error) => error,
    );
    expect(stdout.match(/^\S+\(\d+/gm)).toEqual(['mistakes.ts(5', 'mistakes.ts(6']);
  });

  test('a Vite app plays a plugin in development', async () => {
    await withServer(app, [process.execPath, vite, '--host', '127.0.0.1', '--port', '0'], expectAppToPlay);
  });

  test('a Vite app plays a plugin when built', async () => {
    await run(app, process.execPath, vite, 'build');
    const site = await serveStatic({ root: join(app, 'dist'), port: 0 });
    await expectAppToPlay(site.url).finally(site.close);
  });
});
