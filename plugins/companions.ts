import type { Companion, CompanionHost } from '../shared/engine/companion.ts';
import { defaultExports } from './folders.ts';

/** What makes the companions of each plugin that has any, by folder. */
export const COMPANIONS = await defaultExports<(host: CompanionHost) => Record<string, Companion>>('companions.ts');
