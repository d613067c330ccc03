import { fromIemLayout, toIemLayout } from '../ambisonics/iemLayout.ts';
import type { Layout } from '../ambisonics/layout.ts';
import { readJson, type TextInput } from './text.ts';

export const MAX_LAYOUT_BYTES = 2 ** 20;

/** `File.text()` reads UTF-16 as UTF-8, which leaves a broken byte-order mark and a NUL beside each character. */
function undoWrongDecoding(text: string): string {
  return text.slice(0, 6).includes('\0') ? text.replace(/^\uFFFD{2}/, '').replaceAll('\0', '') : text;
}

/** Reads the layout JSON of the IEM Plug-in Suite, as text or as a file's bytes. Throws an error that names the cause. */
export function parseLayout(input: TextInput): Layout {
  if (typeof input !== 'string' && typeof input?.byteLength !== 'number') {
    throw new TypeError('The layout must be given as text or bytes. For an object, use JSON.stringify first.');
  }
  return fromIemLayout(
    readJson(typeof input === 'string' ? undoWrongDecoding(input) : input, 'The layout', MAX_LAYOUT_BYTES),
  );
}

/** The same format as text. */
export function writeLayout(layout: Layout): string {
  return `${JSON.stringify(toIemLayout(layout), null, 2)}\n`;
}
