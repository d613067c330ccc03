import { checkLayout, type Layout, type Loudspeaker } from './layout.ts';
import { wrapDegrees } from './units.ts';

const MAX_NAME_LENGTH = 80;

/** A layout as the IEM Plug-in Suite writes it. */
export type IemLayout = {
  Name: string;
  LoudspeakerLayout: {
    Name: string;
    Loudspeakers: {
      Azimuth: number;
      Elevation: number;
      Radius: number;
      IsImaginary: boolean;
      Channel: number;
      Gain: number;
    }[];
  };
};

/** The value of the first of `keys` that an object has, in any case of letters. */
function member(object: unknown, ...keys: string[]): unknown {
  if (typeof object !== 'object' || object === null) return undefined;
  const entries = Object.entries(object);
  const values = keys.map((key) => entries.find(([name]) => name.trim().toLowerCase() === key.toLowerCase())?.[1]);
  return values.find((value) => value !== undefined);
}

function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return JSON.stringify(typeof value === 'string' ? value.slice(0, 20) : value);
}

function readNumber(entry: unknown, key: string, name: string, fallback?: number): number {
  const found = member(entry, key);
  const value = found === undefined ? fallback : found;
  if (value === undefined) throw new Error(`${name} has no "${key}".`);
  if (typeof value === 'number') return value;
  // No number of a layout reaches a thousand, so a comma can only be a decimal mark.
  const text = typeof value === 'string' ? value.trim().replace('−', '-').replace(',', '.') : '';
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw new Error(`${name} has ${quote(value)} as its "${key}", which is no number.`);
}

function readImaginary(entry: unknown, name: string): boolean {
  const value = member(entry, 'IsImaginary') ?? false;
  const text = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
  if (['true', '1'].includes(text)) return true;
  if (['false', '0'].includes(text)) return false;
  throw new Error(`${name} has ${quote(value)} as its "IsImaginary", which is neither true nor false.`);
}

function readLoudspeaker(entry: unknown, name: string, hasRadii: boolean): Loudspeaker {
  const imaginary = readImaginary(entry, name);
  return {
    azimuth: readNumber(entry, 'Azimuth', name),
    elevation: readNumber(entry, 'Elevation', name),
    // Among measured distances, a guessed one would delay its loudspeaker wrongly.
    radius: readNumber(entry, 'Radius', name, hasRadii && !imaginary ? undefined : 1),
    gain: readNumber(entry, 'Gain', name, 1),
    channel: imaginary ? 0 : readNumber(entry, 'Channel', name),
    imaginary,
  };
}

/** The checked layout in a parsed IEM document. The generic keys win over the loudspeaker ones, as they do there. */
export function fromIemLayout(document: unknown): Layout {
  const root = member(document, 'GenericLayout', 'LoudspeakerLayout');
  if (root === undefined) throw new Error('This is no IEM layout: it has no "LoudspeakerLayout" or "GenericLayout".');
  const entries = member(root, 'Elements', 'Loudspeakers');
  if (!Array.isArray(entries)) throw new Error('The layout has no list of "Loudspeakers" or "Elements".');
  const title = [member(root, 'Name'), member(document, 'Name')].find(
    (text) => typeof text === 'string' && text.trim(),
  );
  const name = typeof title === 'string' ? title.trim().slice(0, MAX_NAME_LENGTH) : 'Custom';
  const hasRadii = entries.some(
    (entry, index) => member(entry, 'Radius') !== undefined && !readImaginary(entry, `Loudspeaker ${index + 1}`),
  );
  const loudspeakers = entries.map((entry, index) => readLoudspeaker(entry, `Loudspeaker ${index + 1}`, hasRadii));
  checkLayout({ name, loudspeakers });
  return { name, loudspeakers: loudspeakers.map((each) => ({ ...each, azimuth: wrapDegrees(each.azimuth) })) };
}

export function toIemLayout({ name, loudspeakers }: Layout): IemLayout {
  const entries = loudspeakers.map((each) => ({
    Azimuth: each.azimuth,
    Elevation: each.elevation,
    Radius: each.radius,
    IsImaginary: each.imaginary,
    Channel: each.channel,
    Gain: each.gain,
  }));
  return { Name: name, LoudspeakerLayout: { Name: name, Loudspeakers: entries } };
}
