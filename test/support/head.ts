import { kemarAsset } from '../../scripts/kemarAsset.ts';
import { unpackDesign } from '../../shared/hrtf/designAsset.ts';
import { filtersAt } from '../../shared/hrtf/headDesign.ts';

const filtersByRate = new Map();

/** The `HeadFilters` of the built-in head, exactly as a plugin gets them. */
export function kemarFilters(sampleRate) {
  if (!filtersByRate.has(sampleRate)) {
    filtersByRate.set(sampleRate, filtersAt(unpackDesign(kemarAsset().buffer), sampleRate));
  }
  return filtersByRate.get(sampleRate);
}
