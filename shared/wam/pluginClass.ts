/** The types that an app sees when it imports a plugin. */
import type { WamNode, WebAudioModule } from '@webaudiomodules/api';
import type { PluginState } from '../engine/state.ts';

export interface PluginAudioNode<Id extends string> extends WamNode {
  getState(): Promise<PluginState<Id>>;
}

export interface PluginModule<Id extends string, Companions> extends WebAudioModule<PluginAudioNode<Id>> {
  /** For the plugin's own class to build its calls on. */
  readonly companions: Companions;
}

export interface PluginClass<Id extends string, Companions> {
  new (groupId: string, audioContext: BaseAudioContext): PluginModule<Id, Companions>;
  readonly isWebAudioModuleConstructor: boolean;
  createInstance<Module>(
    this: new (
      groupId: string,
      audioContext: BaseAudioContext,
    ) => Module,
    groupId: string,
    audioContext: BaseAudioContext,
    initialState?: unknown,
  ): Promise<Module>;
}
