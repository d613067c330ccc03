import type { EngineDefinition } from '../shared/engine/engine.ts';
import { defaultExports } from './folders.ts';

/** Every plugin's engine, by folder. */
export const ENGINES = await defaultExports<EngineDefinition<string, unknown, unknown>>('engine.ts');
