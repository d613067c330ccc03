import type { Insert } from '../model/project.ts';
import { isOwnPlugin } from './loadPlugin.ts';

/**
 * An offline context for some plugins, and a function that throws it away. It has no `close`, and Chromium keeps one
 * that has a worklet, with its thread and its buffer, for as long as its document. So it gets a document of its own.
 */
export function offlineContext(
  inserts: Insert[],
  frames: number,
  sampleRate: number,
): [OfflineAudioContext, dispose: () => void] {
  // Nodes of another document fail `instanceof`, by which the SDK's parameter manager finds what to automate.
  if (!inserts.every(({ url }) => isOwnPlugin(url))) return [new OfflineAudioContext(1, frames, sampleRate), () => {}];
  const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { hidden: true }));
  const realm = frame.contentWindow as unknown as typeof globalThis;
  const context = new realm.OfflineAudioContext(1, frames, sampleRate);
  // Plugins tell an export from playback by `instanceof`.
  Object.setPrototypeOf(context, OfflineAudioContext.prototype);
  return [context, () => frame.remove()];
}
