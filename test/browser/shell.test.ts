import { describe, expect, test } from 'vitest';
import { useRig } from '../support/browser.ts';
import { buildProbe } from '../support/probe.ts';

const root = await buildProbe();
const rig = await useRig({ root });
/** The least that docs/embedding.md asks for. */
const policy =
  "default-src 'none'; script-src 127.0.0.1:* blob: 'wasm-unsafe-eval'; connect-src 127.0.0.1:*; worker-src 'none'";
const strict = await useRig({ root, headers: { 'Content-Security-Policy': policy } });

const inputs = [[new Float32Array(2048).fill(0.25)]];
const render = async (...chain) => (await rig.render({ chain, inputs, channels: 4 })).output;
const inPage = async (run) => (await rig.open()).evaluate(run);

describe('events', () => {
  test('take effect at their own frame, in whatever order they were queued', async () => {
    const frames = [1000, 5, 128, 127, 300, 301];
    const [step] = await render({ plugin: 'probe', events: frames.map((frame) => [frame / 48000, 'step', frame]) });
    const expected = step.map((_, i) => Math.max(0, ...frames.filter((frame) => frame <= i)));
    expect(step).toEqual(expected);
  });

  test('values set before the first block hold at once, and later ones glide', async () => {
    const [, level] = await render({ plugin: 'probe', values: { level: 4 }, events: [[256 / 48000, 'level', 6]] });
    expect([level[0], level[255], level[2000]]).toEqual([4, 4, 6]);
    expect(level[256 + 600]).toBeCloseTo(5, 1);
  });

  test('what an engine emits reaches a connected plugin on the same frame, after the announced values', async () => {
    const [step, level] = await render(
      { plugin: 'probe', values: { sendAt: 700, level: 3 }, eventsTo: 1 },
      { plugin: 'probe' },
    );
    expect([step[699], step[700], level[0]]).toEqual([0, 7, 3]);
  });

  test('a connection to a plugin that is gone does not keep events from the others', async () => {
    const { level } = await inPage(async () => {
      const session = await host.offline(4, 256);
      const chain = [{ plugin: 'probe', values: { level: 3 } }, { plugin: 'probe' }];
      const [from, to] = (await host.createChain(session, chain)).map(({ audioNode }) => audioNode);
      from.connectEvents('gone');
      from.connectEvents(to.instanceId);
      to.connect(session.context.destination);
      await from.getCompensationDelay();
      await session.context.startRendering();
      return host.getValues(to);
    });
    expect(level).toBe(3);
  });

  test('listeners hear scheduled, emitted and gestured values, and can tell them apart', async () => {
    const { heard, values } = await inPage(async () => {
      const session = await host.offline(4, 2048);
      const module = await host.create(session, {
        plugin: 'probe',
        values: { sendAt: 480 },
        events: [[0.02, 'level', 2]],
      });
      const heard = [];
      module.audioNode.addEventListener('wam-automation', ({ detail }) =>
        heard.push([detail.origin, detail.time, detail.data.value]),
      );
      (await module.createGui()).shadowRoot.firstChild.view.setValues({ level: 99, step: Number.NaN });
      module.audioNode.connect(session.context.destination);
      await module.audioNode.getCompensationDelay();
      await session.context.startRendering();
      return { values: await host.getValues(module.audioNode), heard };
    });
    expect(heard).toEqual([
      ['gesture', 0, 8],
      ['engine', 0.01, 7],
      [undefined, 0.02, 2],
    ]);
    expect(values).toMatchObject({ step: 7, level: 2 });
  });

  test('cleared and malformed events do nothing, and normalised ones follow the parameter info', async () => {
    const { values, expected } = await inPage(async () => {
      const session = await host.offline(4, 512);
      const { audioNode } = await host.create(session, { plugin: 'probe', events: [[0, 'step', 5]] });
      audioNode.clearEvents();
      const data = [
        undefined,
        null,
        {},
        { id: 'toString', value: 1 },
        { id: 'step', value: '3' },
        { id: 'level', value: 0.5, normalized: true },
      ];
      audioNode.scheduleEvents(null, {}, ...data.map((data) => ({ type: 'wam-automation', data })));
      audioNode.connect(session.context.destination);
      await audioNode.getCompensationDelay();
      await session.context.startRendering();
      return {
        values: await host.getValues(audioNode),
        expected: (await audioNode.getParameterInfo()).level.denormalize(0.5),
      };
    });
    expect(values).toMatchObject({ step: 0, level: expected });
  });
});

describe('companions', () => {
  const state = { version: 1, parameters: {}, companions: { note: 21 } };

  test('have reached the engine when createInstance resolves', async () => {
    const [, , note, input] = await render({ plugin: 'probe', state });
    expect([note[0], input[0]]).toEqual([42, 0.25]);
  });

  test('work in a worker from another origin, or in place where the page forbids workers', async () => {
    const inWorker = async () =>
      (await host.create(await host.offline(), { plugin: 'probe' })).companions.note.inWorker;
    expect(await inPage(inWorker)).toBe(true);
    expect(await (await strict.open()).evaluate(inWorker)).toBe(false);
    expect(strict.complaints.splice(0).join()).toContain('Content Security Policy');
  });

  test('are saved after the states that are still being restored, and survive one that fails', async () => {
    const { failure, saved } = await inPage(async () => {
      const { audioNode } = await host.create(await host.offline(), { plugin: 'probe' });
      const failure = audioNode.setState({ parameters: {}, companions: { note: -1 } }).catch((error) => error.message);
      audioNode.setState({ parameters: { step: 2 }, companions: { note: 5 } });
      return { saved: await audioNode.getState(), failure: await failure };
    });
    expect(failure).toBe('A note cannot be negative.');
    expect(saved).toMatchObject({ parameters: { step: 2 }, companions: { note: 5 } });
  });
});

test('an engine that throws is silent for as long as it does, and is reported once', async () => {
  const [, level] = await render({
    plugin: 'probe',
    events: [
      [256 / 48000, 'fail', 1],
      [1024 / 48000, 'fail', 0],
    ],
  });
  expect([level[255], level[256], level[1023], level[1024]]).toEqual([1, 0, 0, 1]);
  expect(rig.complaints.splice(0)).toEqual(['compass-wam probe: The probe failed.']);
});

test('pictures are made only while a GUI is on the page', async () => {
  const { first, whileHidden } = await inPage(async () => {
    const session = await host.live();
    const module = await host.create(session, { plugin: 'probe' });
    module.audioNode.connect(session.context.destination);
    const gui = await module.createGui();
    const seen = [];
    gui.shadowRoot.firstChild.view.onPicture((picture) => seen.push(picture));
    await host.pause(300);
    document.body.append(gui);
    while (seen.length < 3) await host.pause(20);
    gui.remove();
    for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
    await module.audioNode.getCompensationDelay();
    const before = seen.length;
    await host.pause(300);
    return { first: seen[0], whileHidden: seen.length - before };
  });
  expect({ first, whileHidden }).toEqual({ first: 1, whileHidden: 0 });
});

test('calls answer while the context is suspended, after it has closed, and after destroy', async () => {
  const steps = await inPage(async () => {
    const session = await host.live();
    await session.context.suspend();
    const { audioNode } = await host.create(session, { plugin: 'probe', values: { step: 3 } });
    const suspended = await audioNode.getState();
    await session.context.close();
    await host.setValues(audioNode, { step: 4 });
    const closed = await audioNode.getState();
    audioNode.destroy();
    audioNode.destroy();
    return [suspended.parameters.step, closed.parameters.step, (await host.getValues(audioNode)).step];
  });
  expect(steps).toEqual([3, 4, 4]);
});

test('the kernels are fetched and compiled once for all instances and contexts', async () => {
  const counts = await inPage(async () => {
    const { compile } = WebAssembly;
    let compiled = 0;
    WebAssembly.compile = (bytes) => ++compiled && compile(bytes);
    const sessions = [await host.offline(), await host.offline()];
    await Promise.all([...sessions, ...sessions].map((session) => host.create(session, { plugin: 'probe' })));
    return [compiled, performance.getEntriesByName(`${host.site}shared/kernels.wasm`).length];
  });
  expect(counts).toEqual([1, 1]);
});

test('a browser that cannot pass a compiled module to a worklet is sent the bytes', async () => {
  const latency = await inPage(async () => {
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message) {
      if (message.command?.kernels instanceof WebAssembly.Module) throw new DOMException('No.', 'DataCloneError');
      postMessage.call(this, message);
    };
    return (await host.create(await host.offline(), { plugin: 'probe' })).audioNode.getCompensationDelay();
  });
  expect(latency).toBe(3);
});

test('a browser without SIMD, and a wrong group, are named', async () => {
  const messages = await inPage(async () => {
    const session = await host.offline();
    const group = await host
      .create({ ...session, group: 'other' }, { plugin: 'probe' })
      .catch((error) => error.message);
    WebAssembly.validate = () => false;
    return [group, await host.create(session, { plugin: 'probe' }).catch((error) => error.message)];
  });
  expect(messages).toEqual([
    expect.stringContaining('no WAM group "other"'),
    expect.stringContaining('WebAssembly SIMD'),
  ]);
});
