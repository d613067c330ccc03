import type { ParameterTable } from './parameters.ts';

/** All that a GUI knows of its plugin. The shell provides it as the `view` property of the plugin's `Gui`. */
export interface PluginView<Id extends string = string, Picture = unknown, Companions = unknown> {
  readonly name: string;
  readonly sampleRate: number;
  readonly parameters: ParameterTable<Id>;
  readonly companions: Companions;
  value(id: Id): number;
  /** A gesture of the user's. `value` answers with the clamped values at once. */
  setValues(values: Partial<Record<Id, number>>): void;
  /** Calls back when a parameter or a companion has changed, by any means. Returns a function that stops it. */
  onChange(listener: () => void): () => void;
  /** Calls back with each picture that the engine makes. Returns a function that stops it. */
  onPicture(listener: (picture: Picture) => void): () => void;
}
