import { expect, test } from 'vitest';
import { blobSource } from '../../shared/files/bytes.ts';
import { openRecording } from '../../shared/files/recording.ts';
import { allValues, click, encodeSources, responsesFor } from '../../test/support/encoder.ts';
import { snrDb } from '../../test/support/signals.ts';
import companions from './companions.ts';

const SMALL = { room: 2, roomLength: 5, roomWidth: 4, roomHeight: 3, absorption: 0.5, outputOrder: 1 };

function start(initial) {
  const values = allValues(initial);
  const listeners = new Set();
  const sent = [];
  const host = {
    sampleRate: 48000,
    value: (id) => values[id],
    setValues(changes) {
      Object.assign(values, changes);
      for (const listener of listeners) listener();
    },
    onValues(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    send: async (message) => void sent.push(message),
    assetUrl: (name) => new URL(name.replace(/js$/, 'ts'), import.meta.url),
    changed() {},
  };
  const sets = () => sent.filter(({ type }) => type === 'play').length;
  return { host, sent, sets, ...companions(host) };
}

const heard = (values, messages) => encodeSources([click(0.2)], values, { messages }).slice(0, 4);

test('the responses have reached the engine when restore resolves, and are the same in every run', async () => {
  const { responses, sent } = start(SMALL);
  await responses.restore(undefined);
  expect(snrDb(heard(SMALL, sent), heard(SMALL, responsesFor(SMALL)))).toBeGreaterThan(200);
  expect(snrDb(heard(SMALL, sent), heard(SMALL, responsesFor({ ...SMALL, roomSeed: 2 })))).toBeLessThan(20);
});

test('only a change that alters the responses computes them, and a drag only its last position', async () => {
  const { host, responses, sent, sets } = start({ ...SMALL, room: 1 });
  await responses.restore(undefined);
  expect(sent).toEqual([]);
  host.setValues({ room: 2 });
  await responses.settled();
  host.setValues({ marker1Gain: -3, roomLevel: -6, marker5Azimuth: 12 });
  await responses.settled();
  expect(sets()).toBe(1);
  for (let azimuth = 31; azimuth <= 60; azimuth++) host.setValues({ marker1Azimuth: azimuth });
  await responses.settled();
  expect([sets(), responses.busy]).toEqual([2, false]);
  const last = { ...SMALL, marker1Azimuth: 60 };
  expect(snrDb(heard(last, sent), heard(last, responsesFor(last)))).toBeGreaterThan(200);
});

test('a failure is named, and the next change tries again', async () => {
  const { host, responses, sets } = start(SMALL);
  const { send } = host;
  host.send = () => Promise.reject(new Error('out of memory'));
  await expect(responses.restore(undefined)).rejects.toThrow(/could not be computed: out of memory/);
  expect(responses.error).toMatch(/out of memory/);
  host.send = send;
  host.setValues({ roomLevel: -1 });
  await responses.settled();
  expect([sets(), responses.error]).toEqual([1, undefined]);
});

test('a destroyed companion sends nothing more', async () => {
  const { responses, sent } = start(SMALL);
  const restored = responses.restore(undefined);
  await Promise.resolve();
  responses.destroy();
  await restored;
  expect(sent).toEqual([]);
});

test('the saved WAV is what the engine makes of a click', async () => {
  const values = { ...SMALL, outputOrder: 2, roomLevel: -4, absorption250: 0.2 };
  const { responses } = start(values);
  const { info, read } = await openRecording(blobSource(await responses.toWav(2)));
  expect(info).toMatchObject({ sampleRate: 48000, kind: 'scene', order: 2 });
  const signal = click(info.frames / 48000);
  expect(snrDb(encodeSources([signal.map(() => 0), signal], values), await read(0, info.frames))).toBeGreaterThan(100);
  await expect(responses.toWav(9)).rejects.toThrow(/no marker 9/);
});
