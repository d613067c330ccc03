import type { CompanionHost } from '../../shared/engine/companion.ts';
import { LayoutCompanion } from './layoutCompanion.ts';
import type { DecoderMessage } from './messages.ts';
import type { ParameterId } from './parameters.ts';

export interface DecoderCompanions {
  layout: LayoutCompanion;
}

export default function companions(host: CompanionHost<ParameterId, DecoderMessage>): DecoderCompanions {
  return { layout: new LayoutCompanion(host) };
}
