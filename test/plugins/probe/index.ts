import { h } from 'preact';
import { runInWorker } from '../../../shared/engine/worker.ts';
import { definePlugin } from '../../../shared/wam/plugin.ts';
import { spec } from './parameters.ts';

class Note {
  constructor(readonly host) {}

  save() {
    return this.value;
  }

  async restore(saved) {
    const { doubled, inWorker } = await runInWorker(this.host.assetUrl('double.worker.js'), saved ?? 0);
    Object.assign(this, { value: saved, inWorker });
    await this.host.send(doubled);
  }
}

function Gui({ view }) {
  return h('div', {
    style: { width: '320px', height: '200px' },
    ref: (element) => element && Object.assign(element, { view }),
  });
}

export default definePlugin({
  spec,
  descriptor: { identifier: 'test.probe', name: 'Probe' },
  companions: (host) => ({ note: new Note(host) }),
  Gui,
});
