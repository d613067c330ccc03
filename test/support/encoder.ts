// Runs the Encoder in Node, with the responses that its companion would send.
import encoder from '../../plugins/encoder/engine.ts';
import roomResponses from '../../plugins/encoder/roomResponses.worker.ts';
import { defaultState } from '../../shared/engine/state.ts';
import { render } from './engine.ts';
import { RATE } from './signals.ts';

export function allValues(values) {
  return { ...defaultState(encoder).parameters, ...values };
}

export function responsesFor(values, sampleRate = RATE) {
  return roomResponses({ values: allValues(values), sampleRate });
}

/** All 64 channels of the scene, moved back by the latency. */
export function encodeSources(signals, values, options = {}) {
  const messages = options.messages ?? (values.room === 2 ? responsesFor(values, options.sampleRate) : []);
  return render(encoder, [signals], { ...options, values, messages }).flat();
}

export function click(seconds, rate = RATE) {
  return new Float32Array(Math.round(seconds * rate)).fill(1, 0, 1);
}
