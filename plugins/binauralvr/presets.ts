import { SLOTS } from '../../shared/engine/parameters.ts';
import type { Preset } from '../../shared/ui/presets.ts';
import type { ParameterId } from './parameters.ts';

export const POSE_FIELDS = ['X', 'Y', 'Z', 'Yaw', 'Pitch', 'Roll'] as const;

/** Presets leave the listeners where they are, since a head tracker or automation may be moving them. */
export const KEPT: ParameterId[] = [
  'listenerCount',
  ...SLOTS.flatMap((n) => POSE_FIELDS.map((field) => `listener${n}${field}` as const)),
];

export const presets: Preset<ParameterId>[] = [
  {
    name: 'Clear speech',
    description: 'Lowers the room, most of all where speech is understood.',
    values: { balance: 0.68, balance1000: 0.08, balance2000: 0.14, balance4000: 0.14, balance8000: 0.06 },
  },
  {
    name: 'Enveloping',
    description: 'More ambience, spread wider around you.',
    values: { balance: 0.38, diffusion: 0.6 },
  },
  { name: 'Zoom in', description: 'Brings closer what the listener faces.', values: { zoom: 0.7 } },
  {
    name: 'Walk a room',
    description: 'Sources lie on the walls of a room of 6 by 5 metres.',
    values: { sourceSurface: 1 },
  },
  {
    name: 'Concert hall',
    description: 'Distant sources, and a slower analysis that suits music.',
    values: { sourceDistance: 10, averaging: 60, diffusion: 0.25 },
  },
  { name: 'Linear decoder', description: 'MagLS alone, to compare with.', values: { parametric: 0 } },
];
