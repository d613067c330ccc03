import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { blobSource } from '../../shared/files/bytes.ts';
import { openRecording } from '../../shared/files/recording.ts';
import { useRig } from '../support/browser.ts';
import { click, encodeSources } from '../support/encoder.ts';
import { snrDb } from '../support/signals.ts';

const rig = await useRig();

const IMAGES = { room: 2, roomLength: 6, roomWidth: 4, roomHeight: 3, absorption: 0.4, outputOrder: 2 };

test.each([
  ['restored state', { state: { version: 1, parameters: IMAGES } }],
  ['values that were set', { values: IMAGES }],
])('an export from %s has the image room from its first sample', async (_, step) => {
  const signal = click(0.5);
  const { output, latency } = await rig.render({
    chain: [{ plugin: 'encoder', ...step }],
    inputs: [[signal]],
    channels: 9,
  });
  const wanted = encodeSources([signal], IMAGES)
    .slice(0, 9)
    .map((channel) => channel.subarray(0, -latency));
  expect(
    snrDb(
      output.map((channel) => channel.subarray(latency)),
      wanted,
    ),
  ).toBeGreaterThan(100);
});

async function openGui(values) {
  const page = await rig.open();
  await page.evaluate(async (sent) => {
    globalThis.encoder = await host.create(await host.offline(), { plugin: 'encoder', values: sent });
    document.body.append(await encoder.createGui());
  }, values);
  return page;
}

test('the GUI saves the response of the chosen source', async () => {
  const page = await openGui(IMAGES);
  await page.getByLabel('Source whose response is saved').selectOption('Source 2');
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save response').click()]);
  const { info, read } = await openRecording(blobSource(new Blob([await readFile(await download.path())])));
  const signal = click(info.frames / info.sampleRate);
  expect(snrDb(encodeSources([signal.map(() => 0), signal], IMAGES), await read(0, info.frames))).toBeGreaterThan(100);
});

test('a source that is dragged out of the plan stops at the wall, and the decay time follows the walls', async () => {
  const page = await openGui({ ...IMAGES, room: 1, listenerY: 0, marker1Azimuth: 90, marker1Distance: 1 });
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Source 1' }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 300, y + height / 2, { steps: 5 });
  await page.mouse.up();
  expect(await page.evaluate(() => host.getValues(encoder.audioNode))).toMatchObject({
    marker1Azimuth: -90,
    marker1Distance: 2,
  });

  const decay = async () => Number.parseFloat(await page.getByRole('status', { name: 'Decay time' }).textContent());
  const before = await decay();
  await page.evaluate(() => host.setValues(encoder.audioNode, { absorption: 1 - Math.sqrt(0.6) }));
  await expect.poll(async () => (await decay()) / before).toBeCloseTo(2, 0.5);
});
