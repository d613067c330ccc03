import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { InputPicture } from '../../engine/pictures.ts';
import type { PluginView } from '../../engine/pluginView.ts';
import { Toggle } from '../controls/Toggle.tsx';
import { ViewContext } from '../hooks.ts';
import type { Preset } from '../presets.ts';
import { KIT_CSS } from '../styles/kit.ts';
import { keyGuard } from './keys.ts';
import { PresetMenu } from './PresetMenu.tsx';
import { InputStatus, MonitorSuggestion, OutputOrder, PeakMeters } from './status.tsx';

export interface PluginFrameProps<Id extends string, Picture> {
  view: PluginView<Id, Picture>;
  title: string;
  /** A few words on what the plugin does. */
  tagline?: string;
  /** In pixels: 300 to 960 by 200 to 640. The header and footer take 96 of the height, with their gaps. */
  width?: number;
  height?: number;
  presets: readonly Preset<NoInfer<Id>>[];
  /** Parameters that presets leave alone, besides the orders, the formats and `monitor`. Pass a constant. */
  kept?: readonly NoInfer<Id>[];
  /** For a plugin that takes a scene: shows the order and format in use, with their selectors and a meter. */
  input?(picture: Picture): InputPicture;
  /** The one or two peaks of the output meter. */
  peaks?(picture: Picture): ArrayLike<number>;
  /** `false` hides `outputOrder` and `monitor` while the plugin puts out no scene. */
  sceneOutput?: boolean;
  /** A `Notice` for the middle of the header. */
  notice?: ComponentChildren;
  /** Goes before the output meter and after `monitor`, such as the head chooser. */
  footer?: ComponentChildren;
  /** The plugin's own style sheet. */
  css?: string;
  children: ComponentChildren;
}

/** What every plugin's GUI lies in. The footer shows `outputOrder` and `monitor` if the plugin has them. */
export function PluginFrame<Id extends string, Picture>(props: PluginFrameProps<Id, Picture>): VNode {
  const { view, title, input, peaks, sceneOutput = true, width = 940, height = 620 } = props;
  const keys = useMemo(keyGuard, []);
  const hasMonitor = sceneOutput && 'monitor' in view.parameters;
  return (
    <ViewContext.Provider value={view}>
      <style>{`${KIT_CSS}:host { display: block; flex: none; width: ${width}px; height: ${height}px; }${props.css ?? ''}`}</style>
      <section class="frame" aria-label={title} style={{ width: `${width}px`, height: `${height}px` }} {...keys}>
        <header>
          <Logo />
          <h1>{title}</h1>
          <div class="headline">
            <span class="tagline">{props.tagline}</span>
            {props.notice}
            {hasMonitor && input && <MonitorSuggestion view={view} input={input} />}
          </div>
          <PresetMenu presets={props.presets} kept={props.kept} />
        </header>
        <div class="body">{props.children}</div>
        <footer>
          {input && <InputStatus view={view} input={input} />}
          <div class="row outgoing">
            {sceneOutput && 'outputOrder' in view.parameters && <OutputOrder />}
            {hasMonitor && <Toggle id="monitor" />}
            {props.footer}
            {peaks && <PeakMeters view={view} peaks={peaks} label="Output level" />}
          </div>
        </footer>
      </section>
    </ViewContext.Provider>
  );
}

/** The suite's mark: a compass needle, half source and half ambience. */
export function Logo(): VNode {
  return (
    <svg viewBox="-11 -11 22 22" width="22" height="22" aria-hidden="true">
      <circle r="10" fill="none" stroke="var(--text-faint)" stroke-width="1.2" />
      <path d="M5 -5L2 2L-2 -2Z" fill="var(--source)" />
      <path d="M-5 5L2 2L-2 -2Z" fill="var(--ambience)" />
    </svg>
  );
}
