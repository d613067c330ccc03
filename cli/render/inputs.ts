import { AMBIX } from '../../shared/ambisonics/formats.ts';
import type { Hertz } from '../../shared/ambisonics/units.ts';
import { type Recording, requirePlayable } from '../../shared/files/recording.ts';
import { type Read, resampled } from '../../shared/files/resample.ts';
import { ENGINE_RATES, type StepPlan } from './job.ts';
import type { Signal } from './signals.ts';

/** A recording at the rate of the render. */
export interface Input {
  readonly signal: Signal;
  readonly frames: number;
  /** Gives the signal's channels, and then the head-locked pair if there is one. */
  readonly read: Read;
}

/** The file's own rate if the engines are made for it, and otherwise the nearest usual one. */
export function rateFor(fileRate: Hertz): Hertz {
  if (fileRate < ENGINE_RATES.min) return 48_000;
  return fileRate > ENGINE_RATES.max ? ENGINE_RATES.max : Math.round(fileRate);
}

/** Throws if the plugin takes a scene, and the file is none. */
export function inputOf({ info, read }: Recording, sampleRate: Hertz, takesScene: boolean): Input {
  if (takesScene) requirePlayable(info);
  const channels = info.channels - (takesScene && info.headLocked ? 2 : 0);
  return {
    signal: { kind: info.kind === 'scene' ? 'scene' : 'plain', channels, format: AMBIX },
    frames: Math.ceil((info.frames * sampleRate) / info.sampleRate),
    read: resampled(read, info.sampleRate, sampleRate),
  };
}

/** The reader turns a scene whose format is known into AmbiX. A plugin that was set to another would convert twice. */
export function expectingAmbix(steps: readonly StepPlan[]): StepPlan[] {
  const lastToHearFile = steps.findIndex(({ listenOnly }) => !listenOnly);
  return steps.map((step, index) => {
    if (index > lastToHearFile || !step.state.parameters.inputFormat) return step;
    return { ...step, state: { ...step.state, parameters: { ...step.state.parameters, inputFormat: AMBIX } } };
  });
}
