/** The suite's colours, for canvases. Style sheets read them as `var(--name)`, with `textDim` as `--text-dim`. */
export const COLOURS = {
  /** Surfaces, from the deepest to the nearest. Plots and fields lie in a well. */
  well: '#0c1015',
  ground: '#141920',
  panel: '#1b222b',
  raised: '#28313d',
  line: '#364150',
  text: '#e6ebf1',
  textDim: '#a3afbe',
  textFaint: '#8290a2',
  /** Values, focus and whatever is switched on. */
  accent: '#62d2c6',
  /** Sources are warm and ambience is cool, in every picture. */
  source: '#ffc477',
  ambience: '#5b9bd5',
  /** The brightest shade of a map of steered response power. */
  power: '#58b3a8',
  warning: '#f2c063',
  danger: '#ff7d7d',
} as const;

const SLOT_COLOURS = ['#ff9277', '#b9a0ff', '#96df7f', '#ff92c9', '#74bcff', '#f1e06e', '#6ee7dc', '#d9c4a8'];

/** The colour of marker, listener, stem or track `n`, counted from 1. It is the same in every plugin. */
export function slotColour(n: number): string {
  return SLOT_COLOURS[(n - 1) % SLOT_COLOURS.length];
}

/** A colour of the form #rrggbb, at an opacity from 0 to 1. */
export function faded(colour: string, opacity: number): string {
  const alpha = Math.round(255 * opacity).toString(16);
  return colour + alpha.padStart(2, '0');
}

export const FONT_FAMILY = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif';

const colourTokens = Object.entries(COLOURS).map(
  ([name, colour]) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}: ${colour};`,
);

/** The tokens as custom properties, for a page or a shadow root. */
export const THEME_CSS = `:root, :host {
  ${colourTokens.join(' ')}
  --font: ${FONT_FAMILY};
  --radius: 8px;
  --radius-small: 5px;
  --gap: 8px;
}`;
