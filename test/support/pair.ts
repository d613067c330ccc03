// A SpatEdit pair in Node, with an effect in between.
import spatedit from '../../plugins/spatedit/engine.ts';
import { startEngine } from './engine.ts';

/** The channels, later by `delay` frames and cut or padded to `frames`. */
export function delayed(channels, delay, frames = channels[0].length) {
  return channels.map((channel) => {
    const later = new Float32Array(frames);
    later.set(channel.subarray(0, Math.max(0, frames - delay)), Math.min(delay, frames));
    return later;
  });
}

/** Both instances on one scope. The other options go to both, as for `startEngine`. */
export function startPair({ split = {}, merge = {}, scope = {}, ...options } = {}) {
  return {
    first: startEngine(spatedit, { ...options, scope, values: split }),
    second: startEngine(spatedit, { ...options, scope, values: { role: 1, ...merge } }),
  };
}

/**
 * What the merge makes of a scene of under 32768 frames, moved back by the latency of both and by `linkDelay`.
 * `effect` maps the split's channels to the merge's.
 */
export function throughPair(scene, { effect = (channels) => channels, ...options } = {}) {
  const { first, second } = startPair(options);
  const latency = first.engine.latency + second.engine.latency + (options.merge?.linkDelay ?? 0);
  const frames = scene[0].length + latency;
  const [sent] = first.run([delayed(scene, 0, frames)], { events: options.splitEvents });
  const outputs = second.run([effect(sent)], { frames, events: options.mergeEvents });
  return outputs.flat().map((channel) => channel.subarray(latency));
}
