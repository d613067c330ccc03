import type { Preset } from '../../shared/ui/presets.ts';
import type { ParameterId } from './parameters.ts';

export const presets: Preset<ParameterId>[] = [
  {
    name: 'Conversation',
    description: 'Keeps each talker on one channel through long pauses, and cleans the stems.',
    values: { holdTime: 20, postFilter: 0.5 },
  },
  {
    name: 'One voice',
    description: 'Follows a single source, on channel 1.',
    values: { maxTargets: 1, holdTime: 2, postFilter: 0.5 },
  },
  {
    name: 'Ensemble',
    description: 'Finds the quieter players too, and holds them through their rests.',
    values: { sensitivity: 0.7, holdTime: 8 },
  },
  {
    name: 'Lively room',
    description: 'Takes only clear sources, and turns their reverberation far down.',
    values: { sensitivity: 0.3, holdTime: 2, postFilter: 1 },
  },
];
