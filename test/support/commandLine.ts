import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DIST } from '../../scripts/paths.ts';
import { open, writeWav } from './audioFiles.ts';

/** The built command line, in a folder that lasts as long as the calling test. */
export function commandLine() {
  const folder = mkdtempSync(join(tmpdir(), 'compass-wam-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  /** Arguments are parted by spaces. */
  function start(line) {
    const child = spawn(process.execPath, [join(DIST, 'cli/main.js'), ...line.split(' ')], { cwd: folder });
    onTestFinished(() => void child.kill());
    const printed = { out: '', errors: '' };
    child.stdout.on('data', (text) => {
      printed.out += text;
    });
    child.stderr.on('data', (text) => {
      printed.errors += text;
    });
    const ended = once(child, 'close').then(([status]) => ({
      status,
      out: printed.out,
      messages: printed.errors.split('\n').filter((message) => message && !/^\d+ %/.test(message)),
    }));
    return { child, printed, ended };
  }

  const run = (line) => start(line).ended;
  const save = (name, content) => writeFileSync(join(folder, name), content);
  const bytesOf = (name) => readFileSync(join(folder, name));

  async function load(name, readAs = 'channels') {
    const recording = await open(bytesOf(name), readAs);
    return recording.read(0, recording.info.frames);
  }

  return {
    folder,
    start,
    run,
    save,
    bytesOf,
    load,
    list: (inner = '') => readdirSync(join(folder, inner)).sort(),
    saveAudio: async (name, channels, options?) => save(name, (await writeWav(channels, options)).bytes),

    /** The channels that `render in.wav out.wav` gives with these options. */
    async render(options) {
      const { status, messages } = await run(`render in.wav out.wav --force ${options}`.trim());
      if (status !== 0) throw new Error(messages.join('\n'));
      return load('out.wav');
    },

    /** `serve` on free ports, and a function that sends it a UDP packet. */
    async serve(options = '') {
      const { child, printed, ended } = start(`serve --port 0 --osc-port 0 ${options}`.trim());
      while (!printed.out.includes('Ctrl+C')) {
        await Promise.race([once(child.stdout, 'data'), ended.then(() => Promise.reject(new Error(printed.errors)))]);
      }
      const [, url, port, relay] = /studio is at (\S+).*UDP port (\d+) goes on to (\S+)/s.exec(printed.out);
      const socket = createSocket('udp4');
      onTestFinished(() => void socket.close());
      return { url, relay, port, printed, send: (packet) => socket.send(packet, Number(port), '127.0.0.1') };
    },
  };
}
