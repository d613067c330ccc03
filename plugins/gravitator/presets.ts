import type { Preset } from '../../shared/ui/presets.ts';
import type { ParameterId } from './parameters.ts';

export const presets: Preset<ParameterId>[] = [
  {
    name: 'Gather in front',
    description: 'Draws every source toward the front, and leaves the room around you.',
    values: { gravity: 4, range: 180 },
  },
  {
    name: 'Left and right',
    description: 'Parts the sources into two groups, one on each side.',
    values: { gravity: 5, range: 85, marker1Azimuth: 90, marker2Active: 1, marker2Azimuth: -90 },
  },
  {
    name: 'Lift overhead',
    description: 'Raises the sources toward the ceiling.',
    values: { gravity: 2.5, range: 180, marker1Elevation: 90 },
  },
  {
    name: 'Spotlight',
    description: 'Brings out whatever lies under marker 1.',
    values: { range: 45, marker1Gain: 6, balance: 0.6 },
  },
  {
    name: 'Steady sources',
    description: 'Snaps the estimates to the tracked sources, for a calmer upmix.',
    values: { follow: 1, gravity: 6, range: 35 },
  },
  {
    name: 'Swarm',
    description: 'Breaks the sources into bands that wander about.',
    values: { scatter: 90, scatterRate: 1.5, diffusion: 0.3 },
  },
  {
    name: 'Empty the stage',
    description: 'Removes the sources in front, and keeps their reverberation.',
    values: { deleteWidth: 120 },
  },
];
