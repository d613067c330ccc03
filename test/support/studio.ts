import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { open, writeWav } from './audioFiles.ts';

/** A folder for the files that a test hands to the studio. `put` gives the path. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'studio-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const put = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return {
    folder,
    put,
    putWav: async (name, channels, options?) => put(name, (await writeWav(channels, options)).bytes),
  };
}

/** The studio as a user meets it: through roles and names only. */
export function studioOn(page) {
  page.setDefaultTimeout(60_000);
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const card = (name) => page.getByRole('region', { name: name === 'Master' ? name : `Track ${name}`, exact: true });
  const choose = (name, label, within = page) =>
    within.getByRole('combobox', { name, exact: true }).selectOption({ label });
  const levels = () =>
    page.getByLabel(/^(Left|Right) output level$/).evaluateAll((all) => all.map(({ value }) => value));
  const position = async () =>
    Number(await page.getByRole('slider', { name: 'Playhead' }).getAttribute('aria-valuenow'));

  async function chooseFiles(act, ...paths) {
    const chooser = page.waitForEvent('filechooser');
    await act();
    await (await chooser).setFiles(paths);
  }

  async function downloaded(act) {
    const download = page.waitForEvent('download', { timeout: 110_000 });
    await act();
    return { name: (await download).suggestedFilename(), bytes: readFileSync(await (await download).path()) };
  }

  return {
    page,
    button,
    card,
    choose,
    levels,
    position,
    chooseFiles,
    /** Errors and warnings. */
    messages: () => page.locator('.studio .message[role=alert] > span').allTextContents(),
    open: (...paths) => chooseFiles(() => button('Open…').click(), ...paths),
    hears: () => expect.poll(async () => Math.max(...(await levels())), { timeout: 60_000 }).toBeGreaterThan(-45),
    ready: (name) => page.getByRole('region', { name: 'Plugin', exact: true }).getByRole('heading', { name }).waitFor(),
    saved: async (by = 'Save') => JSON.parse((await downloaded(() => button(by).click())).bytes.toString()),

    async addPlugin(owner, name) {
      await choose('Add plugin', name, card(owner));
      await this.ready(name);
    },

    /** Types a value into a plugin's GUI. */
    async type(label, value) {
      const box = page
        .getByRole('region', { name: 'Plugin', exact: true })
        .getByLabel(label, { exact: true })
        .and(page.locator('input'));
      await box.fill(String(value));
      await box.press('Enter');
    },

    /** `choice` is a pattern for the label of an output. */
    async exported(choice = /What you hear/, { tail = false, amb = false } = {}) {
      await button('Export…').click();
      const dialog = page.getByRole('dialog');
      await dialog.getByLabel(choice).check();
      await dialog.getByLabel('Keep the tail').setChecked(tail);
      if (amb) await dialog.getByLabel(/FuMa/).check();
      const { name, bytes } = await downloaded(() => button('Export', dialog).click());
      const { info, read } = await open(bytes, amb ? 'auto' : 'channels');
      return { name, info, channels: await read(0, info.frames) };
    },
  };
}

/** `prepare` runs in the page before the studio does. */
export async function openStudio(rig, prepare?, url = rig.site) {
  const page = await rig.open('about:blank');
  if (prepare) await page.addInitScript(prepare);
  await page.goto(url);
  return studioOn(page);
}
