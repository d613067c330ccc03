import { THEME_CSS } from '../theme.ts';
import controls from './controls.css';
import frame from './frame.css';
import inputs from './inputs.css';
import layout from './layout.css';
import plots from './plots.css';

/** The tokens and the styles of every part. */
export const KIT_CSS = [THEME_CSS, frame, layout, inputs, controls, plots].join('\n');
