import { kemarAsset } from '../../scripts/kemarAsset.ts';
import { unpackDesign } from '../../shared/hrtf/designAsset.ts';
import { filtersAt } from '../../shared/hrtf/headDesign.ts';
import type { HeadFilters } from '../../shared/hrtf/headFilters.ts';

const filtersByRate = new Map<number, HeadFilters>();

/** The `HeadFilters` of the built-in head, exactly as a plugin gets them. */
export function kemarFilters(sampleRate: number): HeadFilters {
  const filters = filtersByRate.get(sampleRate) ?? filtersAt(unpackDesign(kemarAsset().buffer), sampleRate);
  filtersByRate.set(sampleRate, filters);
  return filters;
}
