import { expect, test } from 'vitest';
import { EXAMPLES } from '../../host-test/demo/examples.ts';
import { ROOT } from '../../scripts/paths.ts';
import { useRig } from '../support/browser.ts';
import { openStudio } from '../support/studio.ts';

// Served from below the root of its site, as it would be on a static host.
const rig = await useRig({ root: ROOT, path: 'dist/' });

test('the first screen fits a laptop, and one click gives sound through BinauralVR', async () => {
  const studio = await openStudio(rig);
  const { page } = studio;
  const cards = page.getByRole('region', { name: 'Examples' }).getByRole('button');
  const last = await cards.last().boundingBox();
  expect(last.y + last.height).toBeLessThan(650);
  await studio.button('Play').click();
  await studio.hears();
  await studio.ready('BinauralVR');
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
  ).toEqual([1366, 768]);
});

test('every example plays, with nothing to warn of', { timeout: 300_000 }, async () => {
  const studio = await openStudio(rig);
  for (const { title, hint, build } of EXAMPLES) {
    await studio.page.getByRole('button', { name: title }).click();
    await studio.ready(build().shown.name);
    await expect.poll(studio.position, { timeout: 60_000 }).toBeGreaterThan(0);
    await studio.hears();
    expect([title, await studio.messages()]).toEqual([title, []]);
    await studio.page.getByText(hint).waitFor();
    await studio.button('Examples').click();
  }
});

test('works by keyboard alone', async () => {
  const studio = await openStudio(rig);
  const { keyboard } = studio.page;
  const tabTo = async (locator) => {
    await locator.waitFor();
    for (let presses = 0; !(await locator.evaluate((element) => element.matches(':focus'))); presses++) {
      expect(presses).toBeLessThan(150);
      await keyboard.press('Tab');
    }
  };
  await tabTo(studio.page.getByRole('button', { name: 'Turn the scene' }));
  await keyboard.press('Enter');
  await studio.hears();
  await tabTo(studio.page.getByRole('slider', { name: 'Playhead' }));
  for (const key of ['Space', 'Home', 'PageUp', 'b']) await keyboard.press(key);
  await studio.button('Play').waitFor();
  await tabTo(studio.page.getByRole('slider', { name: 'Lane of Yaw' }));
  for (const key of ['Enter', 'ArrowUp', 'ArrowRight', 'Delete']) await keyboard.press(key);
  const { lanes, tracks } = await studio.saved();
  expect(lanes[0].points.slice(0, 3)).toEqual([
    [0, 0],
    [3.2, 82],
    [8, 180],
  ]);
  expect(tracks[0].chain[0].bypass).toBe(true);
});
