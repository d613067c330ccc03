import { useMemo } from 'preact/hooks';
import { MICROPHONE_PATTERNS, patternWeights } from '../../../shared/ambisonics/microphones.ts';
import { clamp, type Decibels, type Degrees, powerToDecibels } from '../../../shared/ambisonics/units.ts';
import type { PluginView } from '../../../shared/engine/pluginView.ts';
import { useChanges, usePicture } from '../../../shared/ui/index.ts';
import { microphoneOrder, NO_MICROPHONE, PAIR } from '../microphoneAim.ts';
import type { ParameterId } from '../parameters.ts';
import type { IntensityPicture, ScenePicture } from '../picture.ts';

export type SceneView = PluginView<ParameterId, ScenePicture>;

export interface Microphones {
  readonly active: boolean;
  readonly order: number;
  /** See `patternGain`. */
  readonly weights: number[];
  /** How far each is turned to the left of the aim. */
  readonly asides: Degrees[];
}

export function useMicrophones(view: SceneView): Microphones {
  useChanges(view);
  const sceneOrder = usePicture(view, (picture) => picture.input.order) ?? 1;
  const order = microphoneOrder(view.value('microphoneOrder'), sceneOrder);
  const pattern = MICROPHONE_PATTERNS[view.value('microphonePattern')];
  const half = view.value('pairAngle') / 2;
  return {
    active: view.value('microphones') !== NO_MICROPHONE,
    order,
    weights: useMemo(() => patternWeights(pattern, order), [pattern, order]),
    asides: view.value('microphones') === PAIR ? [half, -half] : [0],
  };
}

const QUIETEST: Decibels = -90;
const SHOWN_RANGE: Decibels = 45;

/** From 0 to 1: how strongly to draw a band, since the readings of a silent one mean nothing. */
export function presence(band: IntensityPicture, whole: IntensityPicture): number {
  const floor = Math.max(powerToDecibels(whole.power) - SHOWN_RANGE, QUIETEST);
  return clamp((2 * (powerToDecibels(band.power) - floor)) / SHOWN_RANGE, 0, 1);
}

/** From 0 to 1: how strongly to draw a band's direction. Real rooms are rather diffuse, so it fades late. */
export function directedness({ diffuseness }: IntensityPicture): number {
  return 1 - diffuseness ** 6;
}
