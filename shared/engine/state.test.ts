import fc from 'fast-check';
import { expect, test } from 'vitest';
import { choice, float } from './parameters.ts';
import { readState, writeState } from './state.ts';

const spec = {
  name: 'one',
  parameters: {
    gain: float('Gain', { min: -6, max: 6, default: 1 }, ''),
    mode: choice('Mode', ['A', 'B', 'C'], 2, ''),
  },
};

test('a state survives JSON with its values and what the companions saved', () => {
  const companions = { head: { save: () => ({ id: 'x' }) }, idle: { save: () => undefined } };
  const saved = JSON.stringify(writeState(spec, (id) => ({ gain: -2.5, mode: 0 })[id], companions));
  expect(readState(spec, JSON.parse(saved))).toStrictEqual({
    version: 1,
    plugin: 'one',
    parameters: { gain: -2.5, mode: 0 },
    companions: { head: { id: 'x' } },
  });
});

test('values are clamped and rounded, and what is missing or no number takes its default', () => {
  expect(readState(spec, { parameters: { gain: 99, mode: 0.6, other: 1 } }).parameters).toEqual({ gain: 6, mode: 1 });
  expect(readState(spec, { parameters: { gain: null } }).parameters).toEqual({ gain: 1, mode: 2 });
});

test.each([null, undefined, {}, { unknown: 1 }, [[]], 'text'])('%j holds no state', (saved) => {
  expect(readState(spec, saved)).toBeUndefined();
});

test('the state of a newer release or of another plugin is refused by name', () => {
  expect(() => readState(spec, { version: 2 })).toThrow('version 2');
  expect(() => readState(spec, { plugin: 'two', parameters: {} })).toThrow('"two"');
});

test('any JSON in place of a value gives a value in range', () => {
  const property = fc.property(fc.jsonValue(), fc.jsonValue(), (gain, companions) => {
    const state = readState(spec, { parameters: { gain }, companions });
    expect(Math.abs(state.parameters.gain)).toBeLessThanOrEqual(6);
    expect(state.companions).toBeInstanceOf(Object);
  });
  fc.assert(property, { seed: 1 });
});
