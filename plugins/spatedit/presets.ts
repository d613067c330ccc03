import type { Preset } from '../../shared/ui/presets.ts';
import { AMBIENCE, MERGE, type ParameterId, SPLIT } from './parameters.ts';

export const presets: Preset<ParameterId>[] = [
  {
    name: 'Split: left and right',
    description: 'Sends what lies at ±30° out on channels 1 and 2, which stereo effects can take.',
    values: { role: SPLIT, marker1Azimuth: 30, marker2Active: 1, marker2Azimuth: -30 },
  },
  {
    name: 'Split: follow the sources',
    description: 'Sends each tracked source out as a cleaned stem.',
    values: { role: SPLIT, follow: 1, holdTime: 5, postFilter: 0.5 },
  },
  {
    name: 'Split: send the room',
    description: 'Sends the ambience out, so that effects leave the tracked sources alone.',
    values: { role: SPLIT, follow: 1, holdTime: 5, send: AMBIENCE },
  },
  { name: 'Merge: as it was', description: 'Puts the scene back together.', values: { role: MERGE } },
  {
    name: 'Merge: drier',
    description: 'Keeps the stems, and turns all else down by 9 dB.',
    values: { role: MERGE, ambienceGain: -9 },
  },
  {
    name: 'Merge: remove stem 1',
    description: 'Leaves out what lies under marker 1.',
    values: { role: MERGE, stem1Mute: 1 },
  },
];
