// Heads and head trackers as a user meets them: through BinauralVR's GUI, in Chromium.
import { afterEach, expect, onTestFinished, test } from 'vitest';
import { direction } from '../../shared/ambisonics/vector.ts';
import { useRig } from '../support/browser.ts';
import { encode, excerpt, gainDb, noise } from '../support/signals.ts';
import { modelVariables, rings, writeSofa } from '../support/sofa.ts';
import { oscMessage, startRelay, stopTrackers } from '../support/trackers.ts';

const rig = await useRig();
const sofa = Buffer.from(await writeSofa(modelVariables(rings({ step: 30 }))));
const PATIENT = { timeout: 30_000 };

afterEach(stopTrackers);

async function showPlugin(page, state = undefined) {
  await page.evaluate(async (saved) => {
    globalThis.plugin = await host.create(await host.live(), { plugin: 'binauralvr', state: saved });
    document.body.append(await plugin.createGui());
  }, state);
  return page;
}

const stateOf = (page) => page.evaluate(() => plugin.audioNode.getState());
const yawOf = (page) => page.evaluate(async () => Math.round((await host.getValues(plugin.audioNode)).listener1Yaw));
const headShown = (page) => page.getByRole('combobox', { name: 'Head', exact: true }).locator(':checked').textContent();
const chooseFile = (page, name, buffer) =>
  page.locator('[accept=".sofa"]').setInputFiles({ name, mimeType: 'application/octet-stream', buffer });

/** Left over right for a frontal source: 3 dB with the model head, and 0 dB with KEMAR. */
async function frontalLevelDifference(page, state) {
  const inputs = [encode(1, noise(1, 0.5), direction(0, 0))];
  const { output } = await rig.render({ chain: [{ plugin: 'binauralvr', state }], inputs }, page);
  return gainDb(...excerpt(output, 0.2));
}

test('a head that is loaded in a worker survives a bad file and a reload', async () => {
  const page = await showPlugin(await rig.open());
  const workers = [];
  page.on('worker', (worker) => workers.push(worker));
  await chooseFile(page, '<b>mine</b>.sofa', sofa);
  await expect.poll(() => headShown(page), PATIENT).toBe('<b>mine</b>.sofa');
  expect(workers).toHaveLength(2);
  await chooseFile(page, 'cut.sofa', sofa.subarray(0, 3000));
  expect(await page.getByRole('alert').textContent()).toMatch(/cut.sofa.*cut short/);

  const state = await stateOf(page);
  await page.reload();
  expect(await frontalLevelDifference(page, state)).toBeCloseTo(3, 0);
  expect(await headShown(await showPlugin(page, state))).toBe('<b>mine</b>.sofa');
}, 120_000);

test('a head that this browser lacks is named, and stays in the state', async () => {
  const head = { id: 'abc', name: 'elsewhere.sofa' };
  const page = await showPlugin(await rig.open(), { version: 1, parameters: {}, companions: { head } });
  await page.getByText('The head elsewhere.sofa is missing.').waitFor();
  expect(await headShown(page)).toBe('MIT KEMAR, in place of elsewhere.sofa');
  const state = await stateOf(page);
  expect(state.companions.head).toEqual(head);
  expect(await frontalLevelDifference(page, state)).toBeCloseTo(0, 0);
});

test('a tracker turns the listener, is recentred, and leaves an export alone', async () => {
  const relay = await startRelay();
  onTestFinished(relay.close);
  const trackers = { listener1: { source: relay.source } };
  const page = await showPlugin(await rig.open(), { version: 1, parameters: {}, companions: { trackers } });
  await page.getByRole('tab', { name: 'Tracker' }).click();
  let yaw = 70;
  const sending = setInterval(() => relay.send(oscMessage('/ypr', [yaw, 0, 0])), 20);
  onTestFinished(() => clearInterval(sending));
  await page.getByText('Live: SPARTA').waitFor();
  await expect.poll(() => yawOf(page), PATIENT).toBe(70);

  await page.getByRole('button', { name: 'Recentre' }).click();
  const facingFront = await stateOf(page);
  yaw = 130;
  await page.getByRole('button', { name: 'Invert yaw' }).click();
  await expect.poll(() => yawOf(page), PATIENT).toBe(-60);
  expect(await frontalLevelDifference(page, facingFront)).toBeCloseTo(0, 0);
});

test("the browser's orientation sensor turns the listener", async () => {
  const page = await showPlugin(
    await rig.open(undefined, { permissions: ['accelerometer', 'gyroscope', 'magnetometer'] }),
  );
  const tools = await page.context().newCDPSession(page);
  const turnTo = (alpha) => tools.send('DeviceOrientation.setDeviceOrientationOverride', { alpha, beta: 80, gamma: 0 });
  await turnTo(100);
  await page.getByRole('tab', { name: 'Tracker' }).click();
  await page.getByRole('combobox', { name: 'Head tracker' }).selectOption("This phone's sensor");
  await page.waitForFunction(() => plugin.companions.trackers.of(1).device.pose.orientation);
  await turnTo(135);
  await expect.poll(() => yawOf(page), PATIENT).toBe(35);
});
