import type { WamParameterInfo } from '@webaudiomodules/api';
import type { Lane } from './project.ts';
import type { Range } from './take.ts';

export function rangeOf({ minValue, maxValue }: WamParameterInfo): Range {
  return { min: minValue, max: maxValue };
}

/** WAM has no mark for an angle whose ends meet, so that goes by the range. */
export function shapeOf({ type, minValue, maxValue }: WamParameterInfo): Lane['shape'] {
  if (type !== 'float') return 'steps';
  return minValue === -180 && maxValue === 180 ? 'angle' : 'ramps';
}

/** The SDK's parameter info loses its methods on the way from the audio thread, so this does not use them. */
export function describeValue(info: WamParameterInfo | undefined, value: number): string {
  if (info?.type === 'boolean') return value ? 'On' : 'Off';
  const choice = info?.choices?.[Math.round(value - info.minValue)];
  const unit = info?.units ? `${info.units === '°' ? '' : ' '}${info.units}` : '';
  return choice ?? `${Number(value.toPrecision(3))}${unit}`.replace(/^-/, '−');
}
