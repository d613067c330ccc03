/**
 * An offline context that can be thrown away. It has no `close`, and Chromium keeps one that has a worklet, with its
 * thread and its buffer, for as long as its document. So it gets a document of its own.
 */
export function disposableContext(frames: number, sampleRate: number): [OfflineAudioContext, dispose: () => void] {
  const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { hidden: true }));
  const realm = frame.contentWindow as unknown as typeof globalThis;
  const context = new realm.OfflineAudioContext(1, frames, sampleRate);
  // Plugins tell an export from playback by `instanceof`.
  Object.setPrototypeOf(context, OfflineAudioContext.prototype);
  return [context, () => frame.remove()];
}
