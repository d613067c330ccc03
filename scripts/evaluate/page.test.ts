import { expect, test } from 'vitest';
import { withTables } from './page.ts';

const table = (figure) => ({ title: 'Error', method: 'In dB.', head: ['scene'], rows: [[figure]] });

test('new figures replace the old, and the prose stays', () => {
  const page = withTables('Before\n\n<!-- cues -->\n<!-- /cues -->\n\nAfter\n', 'cues', [table('1.5')]);
  expect(withTables(page, 'cues', [table('2.5')])).toBe(
    'Before\n\n<!-- cues -->\n\n### Error\n\nIn dB.\n\n| scene |\n| ----- |\n| 2.5   |\n\n<!-- /cues -->\n\nAfter\n',
  );
});

test('a page that has lost a marker is refused', () => {
  expect(() => withTables('<!-- cues -->', 'cues', [])).toThrow('<!-- /cues -->');
});
