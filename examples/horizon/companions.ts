import { HeadCompanion, type HeadHost } from '../../shared/hrtf/headCompanion.ts';

/** The head through which `monitor` listens. */
export default function companions(host: HeadHost): { head: HeadCompanion } {
  return { head: new HeadCompanion(host) };
}
