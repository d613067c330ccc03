import { expect, test } from 'vitest';
import { pluginsWith } from '../../plugins/folders.ts';
import { useRig } from '../support/browser.ts';
import { plainScene } from '../support/scenes.ts';

const rig = await useRig({ flags: ['--js-flags=--expose-gc'] });

test('200 instances that were created, played, shown and destroyed leave nothing behind', async () => {
  const page = await rig.open();
  const counts = await page.evaluate(
    async ({ plugins, audio }) => {
      const session = await host.live();
      // On the audio thread: follow every WebAssembly memory without keeping it alive.
      await host.addFunctionModule(session.context.audioWorklet, () => {
        const memories = [];
        WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
          construct(Instance, parts) {
            const instance = new Instance(...parts);
            memories.push(new WeakRef(instance.exports.memory));
            return instance;
          },
        });
        class Census extends AudioWorkletProcessor {
          constructor() {
            super();
            this.port.onmessage = () => {
              gc();
              this.port.postMessage({ made: memories.length, alive: memories.filter((each) => each.deref()).length });
            };
          }
          process() {
            return true;
          }
        }
        registerProcessor('census', Census);
      });
      const { port } = new AudioWorkletNode(session.context, 'census');
      const source = await host.play(session.context, audio, true);

      const modules = [];
      async function useOnce(plugin) {
        const module = await host.create(session, { plugin });
        source.connect(module.audioNode).connect(session.context.destination);
        const gui = document.body.appendChild(await module.createGui());
        await host.pause(20);
        module.destroyGui(gui);
        gui.remove();
        source.disconnect();
        module.audioNode.destroy();
        modules.push(new WeakRef(module));
      }
      for (let i = 0; i < 200; i++) await useOnce(plugins[i % plugins.length]);

      let counts = {};
      for (let tries = 0; tries < 20 && !(counts.alive === 0 && counts.modules === 0); tries++) {
        await host.pause(200);
        await gc({ type: 'major', execution: 'async' });
        port.postMessage('count');
        const { data } = await new Promise((resolve) => {
          port.onmessage = resolve;
        });
        counts = { ...data, modules: modules.filter((each) => each.deref()).length };
      }
      return counts;
    },
    { plugins: pluginsWith('index.ts'), audio: rig.storeAudio(plainScene(0.5)) },
  );
  expect(counts.made).toBeGreaterThanOrEqual(100);
  expect(counts).toMatchObject({ alive: 0, modules: 0 });
}, 300_000);
