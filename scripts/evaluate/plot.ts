// The cue errors as bars: a panel for each cue, and in it a group for each scene.
import { COLOURS, FONT_FAMILY } from '../../shared/ui/theme.ts';
import { CUES, type Cue, RENDERERS, type Result } from './rendering.ts';

/** In pixels. */
const WIDTH = 840;
const MARGIN = 20;
const PANELS_LEFT = 150;
const PANEL_WIDTH = (WIDTH - PANELS_LEFT - MARGIN) / CUES.length;
/** Leaves room for the figure after it. */
const LONGEST_BAR = PANEL_WIDTH - 56;
const GROUPS_TOP = 104;
const BAR_PITCH = 13;
const GROUP_PADDING = 9;
const GROUP_HEIGHT = RENDERERS.length * BAR_PITCH + 2 * GROUP_PADDING;
/** A generous mean for the legend's type, since the reader's font is not known. */
const LETTER_WIDTH = 7;

function box(x: number, y: number, width: number, height: number, fill: string, radius = 2): string {
  return `<rect x="${x.toFixed(1)}" y="${y}" width="${width.toFixed(1)}" height="${height}" rx="${radius}" fill="${fill}"/>`;
}

function label(x: number, y: number, words: string, size: number, fill: string = COLOURS.text): string {
  return `<text x="${x.toFixed(1)}" y="${y}" font-size="${size}" fill="${fill}">${words}</text>`;
}

function legend(): string[] {
  let next = MARGIN;
  return RENDERERS.flatMap(({ name, colour }) => {
    const x = next;
    next += 44 + LETTER_WIDTH * name.length;
    return [box(x, MARGIN, 12, 12, colour), label(x + 18, MARGIN + 11, name, 13)];
  });
}

/** The last group, the mean, lies on a lighter ground. */
function groups(results: readonly Result[]): string[] {
  return results.flatMap(({ name }, group) => {
    const top = GROUPS_TOP + group * GROUP_HEIGHT;
    const ground = group === results.length - 1 ? COLOURS.raised : COLOURS.panel;
    return [
      box(MARGIN / 2, top + 2, WIDTH - MARGIN, GROUP_HEIGHT - 4, ground, 5),
      label(MARGIN, top + GROUP_HEIGHT / 2 + 4, name, 13),
    ];
  });
}

function panel({ key, title, unit, decimals }: Cue, left: number, results: readonly Result[]): string[] {
  const largest = Math.max(...results.flatMap(({ errors }) => errors.map((each) => each[key])));
  const bars = results.flatMap(({ errors }, group) =>
    errors.flatMap(({ [key]: error }, renderer) => {
      const top = GROUPS_TOP + group * GROUP_HEIGHT + GROUP_PADDING + renderer * BAR_PITCH;
      const length = (LONGEST_BAR * error) / largest;
      return [
        box(left, top + 1, length, BAR_PITCH - 3, RENDERERS[renderer].colour),
        label(left + length + 5, top + 10, error.toFixed(decimals), 11, COLOURS.textDim),
      ];
    }),
  );
  return [label(left, GROUPS_TOP - 28, title, 15), label(left, GROUPS_TOP - 10, unit, 12, COLOURS.textDim), ...bars];
}

/** As SVG. It brings its own ground, so it reads the same on a light page and on a dark one. */
export function plot(results: readonly Result[]): string {
  const height = GROUPS_TOP + results.length * GROUP_HEIGHT + MARGIN / 2;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family='${FONT_FAMILY}'>`,
    '<title>The errors of each renderer in three binaural cues. Shorter bars are better.</title>',
    box(0, 0, WIDTH, height, COLOURS.ground, 8),
    ...legend(),
    ...groups(results),
    label(MARGIN, GROUPS_TOP - 10, 'Shorter is better', 12, COLOURS.textDim),
    ...CUES.flatMap((cue, index) => panel(cue, PANELS_LEFT + index * PANEL_WIDTH, results)),
    '</svg>\n',
  ].join('\n');
}
