import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

/** A quiet first start: no welcome pages, and nothing is fetched but the rig's own addresses on loopback. */
const PREFERENCES = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.aboutwelcome.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.shell.checkDefaultBrowser': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
};

/**
 * Runs `run(argument)` in the rig's host page in Firefox, and gives its result, which must be JSON. Playwright drives
 * only its own build of Firefox, so the page fetches its work and posts the outcome by itself.
 */
export async function inFirefox(firefox, rig, run, argument) {
  const { files, url } = rig.hostServer;
  const outcome = rig.store('');
  const script = rig.store(
    `const complaints = [];
    addEventListener('error', ({ message }) => complaints.push(message));
    console.error = (...parts) => complaints.push(parts.join(' '));
    const result = await (${run})(${JSON.stringify(argument)}).catch((error) => void complaints.push(String(error)));
    await fetch('${outcome}', { method: 'PUT', body: JSON.stringify({ result, complaints }) });`,
    '.js',
  );
  const page = rig.store(`${files.get('/')}<script type="module" src="${script}"></script>`, '/');

  const profile = await mkdtemp(join(tmpdir(), 'firefox-'));
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  await writeFile(join(profile, 'user.js'), lines.join('\n'));
  const flags = ['--headless', '--no-remote', '--profile', profile, new URL(page, url).href];
  const child = spawn(firefox, flags, { stdio: 'ignore', env: { ...process.env, HOME: profile }, timeout: 240_000 });
  const exited = once(child, 'exit');
  try {
    while (files.get(outcome) === '') {
      if (child.exitCode !== null || child.signalCode !== null) throw new Error('Firefox ended without a result.');
      await pause(100);
    }
    const { result, complaints } = JSON.parse(files.get(outcome).toString());
    if (complaints.length > 0) throw new Error(`In Firefox: ${complaints.join('; ')}`);
    return result;
  } finally {
    child.kill();
    await exited;
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
