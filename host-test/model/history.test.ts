import { expect, test } from 'vitest';
import { History } from './history.ts';

test('a gesture is undone as a whole, and a new edit ends what could be redone', () => {
  const history = new History('a');
  history.commit('b');
  for (const value of 'cde') history.commit(value, 'drag');
  history.undo();
  expect(history.present).toBe('b');
  history.redo();
  expect(history.present).toBe('e');
  history.undo();
  history.commit('f', 'drag');
  expect(history.canRedo).toBe(false);
  history.undo();
  expect(history.present).toBe('b');
});

test('what the user did not do makes no step, and is not taken back with another', () => {
  const history = new History({ name: 'a', level: 0 });
  history.commit({ name: 'b', level: 0 });
  history.amend((value) => ({ ...value, level: 1 }));
  history.undo();
  expect(history.present).toEqual({ name: 'a', level: 1 });
  expect(history.canUndo).toBe(false);
});
