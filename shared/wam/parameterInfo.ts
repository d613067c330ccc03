import type { WamParameterInfo } from '@webaudiomodules/api';
import { getWamParameterInfo } from '@webaudiomodules/sdk';
import { conform, type ParameterSpec } from '../engine/parameters.ts';

const SdkParameterInfo = getWamParameterInfo();

/** The SDK's `valueString` gives `undefined` for all but choices. */
export class ParameterInfo extends SdkParameterInfo implements WamParameterInfo {
  readonly #spec: ParameterSpec;

  constructor(id: string, spec: ParameterSpec) {
    super(id, {
      label: spec.label,
      type: spec.type,
      defaultValue: spec.default,
      minValue: spec.min,
      maxValue: spec.max,
      discreteStep: spec.type === 'float' ? 0 : 1,
      exponent: spec.exponent ?? 0,
      choices: [...(spec.choices ?? [])],
      units: spec.unit ?? '',
    });
    this.#spec = spec;
  }

  override valueString(value: number): string {
    const held = conform(this.#spec, value);
    if (this.type === 'choice') return this.choices[held];
    if (this.type === 'boolean') return held ? 'On' : 'Off';
    const gap = this.units === '' || this.units === '°' ? '' : ' ';
    return `${Number(held.toFixed(3))}${gap}${this.units}`;
  }
}
