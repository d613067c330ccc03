import type { AudioWorkletGlobalScope } from '@webaudiomodules/api';
import { BUS_WIDTH } from '../../../shared/engine/engine.ts';

export const scope = globalThis as unknown as AudioWorkletGlobalScope;

/** [port][channel][frame] */
export type Ports = Float32Array[][];

/** A channel, counted on through the ports; `undefined` if it is not connected. */
export function channelOf(ports: Ports, channel: number): Float32Array | undefined {
  return ports[Math.floor(channel / BUS_WIDTH)]?.[channel % BUS_WIDTH];
}

export interface Options<Settings> extends AudioWorkletNodeOptions {
  processorOptions: Settings;
}

/** A processor that answers each message that has an `id`, and runs until it is sent `close`. */
export abstract class Processor<Message extends { type: string }> extends scope.AudioWorkletProcessor {
  private open = true;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent) => {
      // An open port would keep the processor from being collected.
      if (data.type === 'close') this.port.close();
      this.open = data.type !== 'close';
      const transfer: Transferable[] = [];
      const result = this.receive(data, transfer);
      if (data.id) this.port.postMessage({ id: data.id, result }, transfer);
    };
  }

  override process(inputs: Ports, outputs: Ports): boolean {
    if (this.open) this.render(inputs, outputs);
    return this.open;
  }

  /** Returns the answer, and lists the buffers that go with it in `transfer`. */
  protected abstract receive(message: Message, transfer: Transferable[]): unknown;
  protected abstract render(inputs: Ports, outputs: Ports): void;
}
