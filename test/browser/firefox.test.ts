import { beforeAll, describe, expect, test } from 'vitest';
import { pluginsWith } from '../../plugins/folders.ts';
import { findFirefox } from '../../scripts/browser/find.ts';
import { useRig } from '../support/browser.ts';
import { inFirefox } from '../support/firefox.ts';
import { plainScene } from '../support/scenes.ts';
import { power, snrDb } from '../support/signals.ts';

/** Settings at which a plugin does its real work. The others do at their defaults. */
const STEPS = {
  binauralvr: { values: { listener1X: 0.5 }, events: [[0.5, 'listener1Yaw', 70]] },
  gravitator: { values: { gravity: 3, marker1Azimuth: 60, diffusion: 0.5 } },
  encoder: { values: { room: 1 } },
  scene: { values: { yaw: 40, pitch: 10 } },
};

const firefox = findFirefox();
const rig = await useRig();
const scene = plainScene(1.5);
const jobOf = (plugin) => ({
  chain: [{ plugin, ...STEPS[plugin] }],
  inputs: plugin === 'sidechain' ? [scene.map((channel) => channel.toReversed()), scene] : [scene],
  channels: 16,
});

// A contributor's machine may lack Firefox. CI may not.
describe.skipIf(!firefox && !process.env.CI)('Firefox', () => {
  const plugins = pluginsWith('index.ts');
  const jobs = plugins.map((plugin) => rig.pageJob(jobOf(plugin)));
  let seen = [];

  beforeAll(async () => {
    async function renderAndShow(jobs) {
      const seen = [];
      // Without a click, this context is not allowed to start.
      const blocked = await host.live();
      for (const job of jobs) {
        const module = await host.create(blocked, job.chain[0]);
        const { offsetWidth } = document.body.appendChild(await module.createGui());
        seen.push({ latency: await host.render(job), guiWidth: offsetWidth });
      }
      return seen;
    }
    seen = await inFirefox(firefox, rig, renderAndShow, jobs);
  });

  test.each(plugins)('shows %s, and renders it within −80 dB of Chromium', async (plugin) => {
    const index = plugins.indexOf(plugin);
    const { output, latency } = await rig.render(jobOf(plugin));
    expect(power(output)).toBeGreaterThan(1e-6);
    expect(snrDb(rig.takeAudio(jobs[index].result), output)).toBeGreaterThan(80);
    expect(seen[index].latency).toBe(latency);
    expect(seen[index].guiWidth).toBeGreaterThanOrEqual(300);
  });
});
