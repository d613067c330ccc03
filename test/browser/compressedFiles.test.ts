import { expect, test } from 'vitest';
import { fixture, open } from '../support/audioFiles.ts';
import { useRig } from '../support/browser.ts';
import { snrDb } from '../support/signals.ts';
import { openStudio, useFolder } from '../support/studio.ts';

const rig = await useRig();
const { put } = useFolder();

test.each(['sox.flac', 'family3.opus'])('the studio decodes %s as Node does', async (name) => {
  const studio = await openStudio(rig);
  await studio.open(put(name, fixture(name)));
  await studio.card(name.split('.')[0]).waitFor();
  await studio.ready('BinauralVR');
  const { info, read } = await open(fixture(name));
  const { channels } = await studio.exported(info.headLocked ? /with head-locked stereo/ : /Ambisonic/);
  expect(snrDb(channels, await read(0, info.frames))).toBeGreaterThan(120);
});
