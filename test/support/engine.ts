// Runs engines in Node, as the worklet does.
import { compileKernels } from '../../scripts/kernels.ts';
import { ParameterSet } from '../../shared/engine/parameterSet.ts';
import { RATE } from './signals.ts';

export const kernels = await WebAssembly.compile(await compileKernels());

/**
 * An engine with its parameters. `run(inputs, options)` plays `inputs` [input][channel][frame] on from where the
 * last call ended, and returns [output][channel][frame]. `events` are [seconds into this call, id, value].
 */
export function startEngine(definition, { values = {}, messages = [], sampleRate = RATE, scope = {} } = {}) {
  const parameters = new ParameterSet(definition.parameters, sampleRate);
  for (const [id, value] of Object.entries(values)) {
    parameters.cell(id);
    parameters.set(id, value);
  }
  const emitted = [];
  let clock = 0;
  const emit = (id, value, frame) => {
    parameters.set(id, value);
    emitted.push([(clock + frame) / sampleRate, id, value]);
  };
  const engine = definition.createEngine({ sampleRate, kernels, parameters, scope, blockFrame: () => clock, emit });
  for (const message of messages) engine.receive(message);

  function run(inputs, { frames = inputs.flat()[0].length, blockSize = 128, events = [] } = {}) {
    const bus = (count, length) => Array.from({ length: count }, () => new Float32Array(length));
    const outputs = definition.outputChannels.map((count) => bus(count, frames));
    const buses = Array.from({ length: definition.inputCount }, (_, i) => inputs[i] ?? []);
    const due = events.map(([time, id, value]) => ({ frame: Math.round(time * sampleRate), id, value }));
    due.sort((a, b) => a.frame - b.frame);
    for (let first = 0; first < frames; first += blockSize) {
      const length = Math.min(blockSize, frames - first);
      const cut = (all) => all.map((channels) => channels.map((channel) => channel.subarray(first, first + length)));
      const [blockIn, blockOut] = [cut(buses), cut(outputs)];
      for (let start = 0; start < length; ) {
        for (; due.length && due[0].frame <= first + start; due.shift()) parameters.set(due[0].id, due[0].value);
        const end = due.length ? Math.min(length, due[0].frame - first) : length;
        engine.process(blockIn, blockOut, start, end);
        start = end;
      }
      clock += length;
    }
    return outputs;
  }
  return { engine, parameters, emitted, run };
}

/** The outputs of a new engine, moved back by its latency and as long as the input. Takes the options of both above. */
export function render(definition, inputs, options = {}) {
  const { engine, run } = startEngine(definition, options);
  const frames = inputs.flat()[0].length + engine.latency;
  const extend = (channel) => {
    const longer = new Float32Array(frames);
    longer.set(channel);
    return longer;
  };
  const outputs = run(
    inputs.map((bus) => bus.map(extend)),
    options,
  );
  return outputs.map((bus) => bus.map((channel) => channel.subarray(engine.latency)));
}
