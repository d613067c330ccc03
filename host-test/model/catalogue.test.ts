import { expect, test } from 'vitest';
import { readCatalogue } from './catalogue.ts';

const base = new URL('https://example.org/wams/list.json');

test('reads both kinds of catalogue, each with its own base for addresses', () => {
  const community = [{ name: 'Fuzz', vendor: 'Maker', description: 'Loud.', path: 'maker/fuzz/index.js' }];
  expect(readCatalogue(JSON.stringify(community), base)).toEqual([
    { name: 'Fuzz', about: 'Maker: Loud.', url: 'https://example.org/wams/plugins/maker/fuzz/index.js' },
  ]);
  expect(readCatalogue('{"plugins": ["./fuzz/index.js"]}', base)).toEqual([
    { name: 'fuzz', about: '', url: 'https://example.org/wams/fuzz/index.js' },
  ]);
});

test.each([
  ['<html>', /not valid JSON/],
  ['{"name": "x"}', /neither a wam-community list nor a Pedalboard library/],
  ['["a.js", {"name": "x"}]', /Entry 2 .* no address/],
])('names what is wrong with %s', (text, cause) => {
  expect(() => readCatalogue(text, base)).toThrow(cause);
});
