import { once } from 'node:events';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { fixture } from '../support/audioFiles.ts';
import { commandLine } from '../support/commandLine.ts';

test.each(['--help', 'render --help', 'info -h', 'help serve'])('%s shows examples', async (line) => {
  expect(await commandLine().run(line)).toEqual({
    status: 0,
    out: expect.stringMatching(/Examples\n {2}compass-wam/),
    messages: [],
  });
});

test("a plugin's help lists its parameters", async () => {
  expect((await commandLine().run('render -p gravitator --help')).out).toMatch(/--gravity +1 to 10/);
});

test('info says what a file is, in words or as JSON, and goes on past a bad one', async () => {
  const cli = commandLine();
  cli.save('a.opus', fixture('family2.opus'));
  expect((await cli.run('info a.opus')).out).toMatch('order 2 AmbiX with head-locked stereo, as the file says');
  const { status, out, messages } = await cli.run('info --json bad\x1b\nname a.opus');
  expect([status, messages]).toEqual([1, ['compass-wam: bad\uFFFD name: There is no such file or folder.']]);
  expect(JSON.parse(out)).toMatchObject({ channels: 11, order: 2, format: 'AmbiX', headLocked: true, frames: 9600 });
});

test('serve is on loopback, and gives the build and nothing outside it', async () => {
  const { url } = await commandLine().serve();
  const { hostname, port } = new URL(url);
  const statusOf = async (path) => (await once(get({ hostname, port, path }), 'response'))[0].resume().statusCode;
  expect(hostname).toBe('127.0.0.1');
  expect(await Promise.all(['/', '/plugins/binauralvr/index.js', '/../package.json'].map(statusOf))).toEqual([
    200, 200, 404,
  ]);
});

test('serve relays packets unchanged, to local and named origins only', async () => {
  const { relay, send, printed } = await commandLine().serve('--allow-origin https://daw.example.org/');
  async function connect(origin) {
    const socket = new WebSocket(relay, { origin });
    onTestFinished(() => socket.terminate());
    await once(socket, 'open');
    return socket;
  }
  await expect(connect('https://other.example.org')).rejects.toThrow('403');
  await expect.poll(() => printed.errors).toMatch('--allow-origin');
  const pages = await Promise.all(['http://localhost:5173', 'https://daw.example.org'].map(connect));
  const packet = Buffer.from([0, 255, 47, 1]);
  const received = Promise.all(pages.map((page) => once(page, 'message')));
  send(packet);
  expect(await received).toEqual([
    [packet, true],
    [packet, true],
  ]);
});

test('serve names a port that is taken, and ends', async () => {
  const cli = commandLine();
  const { url, port } = await cli.serve();
  for (const options of [`--port ${new URL(url).port} --no-osc`, `--port 0 --osc-port ${port}`]) {
    expect(await cli.run(`serve ${options}`)).toMatchObject({
      status: 1,
      messages: [expect.stringContaining('is taken')],
    });
  }
});
