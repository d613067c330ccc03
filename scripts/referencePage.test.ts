import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { ENGINES } from '../plugins/engines.ts';
import { REFERENCE_PATH, referencePage } from './referencePage.ts';

const page = await readFile(REFERENCE_PATH, 'utf8');

test('docs/parameters.md is what `npm run reference` writes', async () => {
  expect(page.replaceAll('\r\n', '\n')).toBe(await referencePage());
});

test('it names every parameter', () => {
  const named = [...page.matchAll(/^\| `(.+?)`/gm)].map(([, id]) => new RegExp(`^${id.replace('{n}', '[1-8]')}$`));
  const ids = Object.values(ENGINES).flatMap(({ parameters }) => Object.keys(parameters));
  expect(ids.filter((id) => !named.some((pattern) => pattern.test(id)))).toEqual([]);
});
