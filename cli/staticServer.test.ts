import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { serveStatic } from './staticServer.ts';

const folder = await mkdtemp(join(tmpdir(), 'static-'));
const root = join(folder, 'site');
await mkdir(root);
await writeFile(join(root, 'index.html'), 'page');
await writeFile(join(root, 'a b.js'), 'script');
await writeFile(join(folder, 'site-private.txt'), 'private');
await symlink(join(folder, 'site-private.txt'), join(root, 'link.txt'));
const site = await serveStatic({ root, port: 0 });
afterAll(() => Promise.all([site.close(), rm(folder, { recursive: true })]));

test('serves on loopback, with the headers that isolated hosts on other origins need', async () => {
  expect(site.server.address().address).toBe('127.0.0.1');
  expect(await (await fetch(`${site.url}?query`)).text()).toBe('page');
  const { headers } = await fetch(`${site.url}a%20b.js`, { method: 'HEAD' });
  expect(Object.fromEntries(headers)).toMatchObject({
    'access-control-allow-origin': '*',
    'cross-origin-resource-policy': 'cross-origin',
    'content-type': 'text/javascript; charset=utf-8',
    'content-length': '6',
  });
});

test('does not send an unchanged file twice, and takes no uploads', async () => {
  const etag = (await fetch(site.url)).headers.get('etag');
  expect((await fetch(site.url, { headers: { 'if-none-match': etag } })).status).toBe(304);
  expect((await fetch(site.url, { method: 'PUT', body: 'x' })).status).toBe(405);
});

test.each(['/../site-private.txt', '/%2e%2e%2fsite-private.txt', '/link.txt', '/%', '/%00', '/missing'])(
  'finds nothing at %s',
  async (path) => {
    // Unlike fetch, this sends the path as it is written.
    const response = await new Promise((resolve) => get(site.url, { path }, resolve));
    expect(response.resume().statusCode).toBe(404);
  },
);
