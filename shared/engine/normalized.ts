import { clamp } from '../ambisonics/units.ts';
import type { ParameterSpec } from './parameters.ts';

/** WAM's law: the share of the range is the travel to the power of 1.5^exponent. */
function skew(spec: ParameterSpec): number {
  return 1.5 ** (spec.exponent ?? 0);
}

/** A value as the travel of a control, from 0 to 1. */
export function toNormalized(spec: ParameterSpec, value: number): number {
  return clamp((value - spec.min) / (spec.max - spec.min), 0, 1) ** (1 / skew(spec));
}

/** The value at a travel from 0 to 1, not yet rounded. */
export function fromNormalized(spec: ParameterSpec, travel: number): number {
  return spec.min + clamp(travel, 0, 1) ** skew(spec) * (spec.max - spec.min);
}
