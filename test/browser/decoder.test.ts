import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LAYOUTS } from '../../shared/ambisonics/builtInLayouts.ts';
import { direction } from '../../shared/ambisonics/vector.ts';
import { parseLayout, writeLayout } from '../../shared/files/layoutFile.ts';
import { useRig } from '../support/browser.ts';
import { dragMouse, openGui, pointIn } from '../support/gui.ts';
import { sphereLayout } from '../support/layouts.ts';
import { encode, excerpt, noise, peak, power } from '../support/signals.ts';

const rig = await useRig();
const dome = readFileSync(new URL('../fixtures/layout.json', import.meta.url), 'utf8');

const stateOf = (page) => page.evaluate(() => plugin.audioNode.getState());
const customOf = async (page) => parseLayout(JSON.stringify((await stateOf(page)).companions.layout));
const choose = (page, buffer) =>
  page.locator('input[type=file]').setInputFiles({ name: 'room.json', mimeType: 'application/json', buffer });

test('a loaded layout survives a refused one, and an export from its state plays on its channels', async () => {
  const { page } = await openGui(rig, { plugin: 'decoder' });
  const refusal = await page.evaluate(async (text) => {
    await plugin.loadLayout(text);
    return plugin.loadLayout(text.replace('"Channel": 3', '"Channel": 1')).catch((error) => error.message);
  }, dome);
  expect(refusal).toMatch(/Channel 1 is repeated/);
  const chain = [{ plugin: 'decoder', state: await stateOf(page) }];
  const { output } = await rig.render(
    { chain, inputs: [encode(1, noise(1, 0.4), direction(90, 55))], channels: 8 },
    page,
  );
  const powers = excerpt(output, 0.2).map(power);
  expect(powers[7] / powers.reduce((sum, each) => sum + each)).toBeGreaterThan(0.99);
  expect(peak(output[3])).toBe(0);
});

test('a layout is edited on the map and in the table, and each gesture is undone', async () => {
  const { page, control, value } = await openGui(rig, { plugin: 'decoder', values: { layout: 2 } }, { scale: 0.8 });
  const map = control('img', 'The loudspeakers, their levels and the sources');
  await dragMouse(
    page,
    await pointIn(control('slider', 'Channel 1')),
    await pointIn(map, 0.5 - 60 / 360, 0.5 - 30 / 180),
    1,
  );
  expect(await value('layout')).toBe(0);
  await control('tab', 'Loudspeakers').click();
  await control('spinbutton', 'Channel 2 distance').fill('250 cm');
  await page.keyboard.press('Enter');
  await control('button', 'Add imaginary').click();
  expect((await customOf(page)).loudspeakers).toMatchObject([
    { azimuth: expect.closeTo(60, -0.5), elevation: expect.closeTo(30, -0.5) },
    { radius: 2.5 },
    LAYOUTS.quad.loudspeakers[2],
    LAYOUTS.quad.loudspeakers[3],
    { imaginary: true },
  ]);
  await control('button', 'Remove').click();
  expect((await customOf(page)).loudspeakers).toHaveLength(4);
  for (let gestures = 4; gestures > 0; gestures--) await control('button', 'Undo').click();
  expect(await stateOf(page)).toMatchObject({ parameters: { layout: 2 } });
  expect((await stateOf(page)).companions).toEqual({});
});

test('a file is opened, a bad one is named, and the layout is saved again', async () => {
  const { page, control } = await openGui(rig, { plugin: 'decoder' });
  const named = dome.replace('Café dome', '<b>Dome</b>');
  await choose(page, Buffer.from(`\uFEFF${named}`, 'utf16le'));
  await expect.poll(() => control('combobox', 'Layout').locator(':checked').textContent()).toBe('Custom: <b>Dome</b>');
  await choose(page, Buffer.from(writeLayout(sphereLayout(65))));
  expect(await page.getByRole('alert').textContent()).toContain('65 loudspeakers');
  const [download] = await Promise.all([page.waitForEvent('download'), control('button', 'Save…').click()]);
  expect(parseLayout(readFileSync(await download.path()))).toEqual(parseLayout(named));
});

test('a meter plays the test noise on its own channel', async () => {
  const { control } = await openGui(rig, { plugin: 'decoder', values: { layout: 4 } }, { scenes: [] });
  const level = (channel) =>
    control('button', `Test noise on channel ${channel}`)
      .locator('meter')
      .evaluate(({ value }) => value);
  expect(await control('button', 'Test noise on channel 4').isDisabled()).toBe(true);
  await control('button', 'Test noise on channel 5').click();
  await expect.poll(() => level(5), { timeout: 10_000 }).toBeGreaterThan(-30);
  expect(await level(6)).toBe(-60);
});
