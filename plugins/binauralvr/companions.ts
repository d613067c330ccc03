import { HeadCompanion, type HeadHost } from '../../shared/hrtf/headCompanion.ts';
import { TrackersCompanion, type TrackersHost } from '../../shared/pose/trackersCompanion.ts';

export type Companions = { head: HeadCompanion; trackers: TrackersCompanion };

export default function companions(host: HeadHost & TrackersHost): Companions {
  return { head: new HeadCompanion(host), trackers: new TrackersCompanion(host) };
}
