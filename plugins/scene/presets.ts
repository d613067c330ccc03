import type { Preset } from '../../shared/ui/presets.ts';
import type { ParameterId } from './parameters.ts';

export const presets: Preset<ParameterId>[] = [
  { name: 'Untouched', description: 'Shows the scene and passes it on.', values: {} },
  { name: 'Turn around', description: 'The back becomes the front.', values: { yaw: 180 } },
  {
    name: 'Hanging microphone',
    description: 'Rights a recording that was made with the microphone upside down.',
    values: { roll: 180 },
  },
  {
    name: 'XY stereo',
    description: 'Two first-order cardioids at 110°.',
    values: { microphones: 2, microphoneOrder: 1, pairAngle: 110 },
  },
  {
    name: 'Close stereo',
    description: 'A pair of supercardioids of the highest order, which leaves out most of the room.',
    values: { microphones: 2, microphonePattern: 1, pairAngle: 70 },
  },
  {
    name: 'Spot microphone',
    description: 'One hypercardioid of the highest order, to aim at a source.',
    values: { microphones: 1, microphonePattern: 2 },
  },
];
