import type { Preset } from '../../shared/ui/presets.ts';
import { type ParameterId, PSR } from './parameters.ts';

/** These describe the room's loudspeakers, which a preset cannot know. */
export const KEPT: readonly ParameterId[] = ['layout', 'gainCompensation', 'distanceCompensation'];

export const presets: Preset<ParameterId>[] = [
  { name: 'Sharp sources', description: 'Sources by VBAP, and the ambience by AllRAD.', values: {} },
  {
    name: 'Enveloping',
    description: 'Sharp sources in a decorrelated ambience that is a little raised.',
    values: { diffusion: 0.7, balance: 0.42 },
  },
  {
    name: 'Wide sweet spot',
    description: 'Sources by time and level, which hold for listeners off the centre of a ring.',
    values: { panning: PSR, diffusion: 0.4 },
  },
  { name: 'Linear AllRAD', description: 'A plain Ambisonic decoder for any layout.', values: { parametric: 0 } },
  {
    name: 'Linear mode matching',
    description: 'Rebuilds the sound field at the centre of an even layout.',
    values: { parametric: 0, method: 1, maxRe: 0 },
  },
];
