import type { MarkerPicture } from '../../engine/pictures.ts';
import { slotColour } from '../theme.ts';
import type { MapMarker } from './SphereMap.tsx';

/** The active markers of a picture, as rings that the user cannot move. */
export function fixedMarkers(markers: readonly MarkerPicture[] | undefined, noun = 'Target'): MapMarker[] {
  return (markers ?? []).flatMap(({ active, azimuth, elevation }, index) =>
    active
      ? [{ label: `${noun} ${index + 1}`, text: `${index + 1}`, colour: slotColour(index + 1), azimuth, elevation }]
      : [],
  );
}
