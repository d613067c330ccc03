import type { WamParameterData } from '@webaudiomodules/api';
import { fromNormalized } from '../engine/normalized.ts';
import { conform, type ParameterTable } from '../engine/parameters.ts';

/** The value that a host's update gives its parameter, or NaN for an update that must be ignored. */
export function valueOfUpdate(table: ParameterTable, update: Partial<WamParameterData> | undefined): number {
  if (update?.id === undefined || !Object.hasOwn(table, update.id)) return Number.NaN;
  const value = typeof update.value === 'boolean' ? Number(update.value) : update.value;
  if (typeof value !== 'number' || Number.isNaN(value)) return Number.NaN;
  const spec = table[update.id];
  return conform(spec, update.normalized ? fromNormalized(spec, value) : value);
}
