import { slotColour } from '../../shared/ui/theme.ts';
import type { Project, Track } from '../model/project.ts';

/** The style that ties a track's card to its row of the timeline. */
export function trackColour({ tracks }: Project, track: Track): Record<string, string> {
  return { '--track': slotColour(tracks.indexOf(track) + 5) };
}
