import { expect, test } from 'vitest';
import { mayListen } from './oscRelay.ts';

test.each([
  ['http://localhost:5173', '127.0.0.1', true],
  ['http://[::1]:8080', '::1', true],
  ['https://daw.example.org', '127.0.0.1', true],
  ['http://daw.example.org', '127.0.0.1', false],
  ['https://localhost.example.org', '127.0.0.1', false],
  ['http://127.0.0.1.example.org', '127.0.0.1', false],
  ['null', '127.0.0.1', false],
  [undefined, '::ffff:127.0.0.1', true],
  [undefined, '192.0.2.7', false],
])('origin %s from %s may listen: %s', (origin, address, expected) => {
  expect(mayListen(origin, address, ['https://daw.example.org'])).toBe(expected);
});
