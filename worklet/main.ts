/** The one script of the audio thread. */
import { ENGINES } from '../plugins/engines.ts';
import { registerEngines } from '../shared/wam/processor.ts';

registerEngines(ENGINES);
