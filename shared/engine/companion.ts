export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** What a companion can reach: the plugin's module in a browser, or the offline renderer in Node. */
export interface CompanionHost<Id extends string = string, Message = unknown> {
  readonly sampleRate: number;
  /** True on a context that plays in real time. An offline render must not follow devices. */
  readonly isLive?: boolean;
  value(id: Id): number;
  /** Sets parameters, as a gesture in the GUI does. */
  setValues(values: Partial<Record<Id, number>>): void;
  /** Calls back after parameters have changed, by any means. Returns a function that stops it. */
  onValues(listener: () => void): () => void;
  /**
   * Resolves once the engine's `receive` has taken the message, also on a context that is not running. The buffers in
   * `transfer` are handed over, not copied.
   */
  send(message: Message, transfer?: ArrayBuffer[]): Promise<void>;
  /** The address of a file in `dist/shared/`. */
  assetUrl(name: string): URL;
  /** The bytes of a file in `dist/shared/`, fetched once however many instances ask. */
  asset(name: string): Promise<ArrayBuffer>;
  /** Tells the GUIs that something they show of this companion has changed. */
  changed(): void;
}

/** What is known of a host before there is an engine. */
export type CompanionAssets = Pick<CompanionHost, 'sampleRate' | 'asset' | 'assetUrl'>;

/**
 * The part of a plugin that lives off the audio thread: a head, a layout, a room response, a tracking device.
 * It keeps its share of the plugin's state under its own key.
 */
export interface Companion {
  /** `undefined` while there is nothing to keep. */
  save(): Json | undefined;
  /** Called at creation and by `setState`, after the parameters are in place. Resolves when the engine is ready. */
  restore(saved: Json | undefined): Promise<void>;
  /** Resolves when the work that earlier changes of parameters started has reached the engine. */
  settled?(): Promise<void>;
  destroy?(): void;
}
