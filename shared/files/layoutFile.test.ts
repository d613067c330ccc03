import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sphereLayout } from '../../test/support/layouts.ts';
import { LAYOUTS } from '../ambisonics/builtInLayouts.ts';
import { DecoderDesign } from '../ambisonics/decoders.ts';
import { parseLayout, writeLayout } from './layoutFile.ts';

const text = readFileSync(new URL('../../test/fixtures/layout.json', import.meta.url), 'utf8');
const clean = parseLayout(text);

/** The fixture with its list of loudspeakers changed. */
function edited(edit) {
  const document = JSON.parse(text);
  edit(document.LoudspeakerLayout.Loudspeakers);
  return JSON.stringify(document);
}

test('reads every field, and keeps the gaps in the channels', () => {
  expect(clean.name).toBe('Café dome');
  expect(clean.loudspeakers.map(({ channel }) => channel)).toEqual([1, 2, 3, 5, 6, 8, 7, 0]);
  expect(clean.loudspeakers[5]).toEqual({
    azimuth: 90,
    elevation: 55,
    radius: 2,
    gain: 1.25,
    channel: 8,
    imaginary: false,
  });
  expect(clean.loudspeakers[7]).toMatchObject({ imaginary: true, gain: 0 });
});

const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');

test.each(
  Object.entries({
    'a byte-order mark': `\uFEFF${text}`,
    'UTF-16': utf16,
    'big-endian UTF-16': Buffer.from(utf16).swap16(),
    'UTF-16 that a host has read as UTF-8': new TextDecoder().decode(utf16),
    'Windows line ends': text.replaceAll('\n', '\r\n'),
    'old Mac line ends': text.replaceAll('\n', '\r'),
    'values in quotes': text.replace(/: (-?[\d.]+|true|false)/g, ': "$1"'),
    'decimal commas and true minus signs': text.replace(/: (-?)(\d+)\.(\d+)/g, ': " $1$2,$3"').replaceAll(' -', ' −'),
    'azimuths from 0 to 360': edited((list) => {
      for (const entry of list) entry.Azimuth = (entry.Azimuth + 360) % 360;
    }),
    'the generic keys': text.replace('LoudspeakerLayout', 'GenericLayout').replace('Loudspeakers', 'Elements'),
    'keys in lower case': text.replace(/"\w+":/g, (key) => key.toLowerCase()),
    'defaults left out': text.replaceAll('"IsImaginary": false,', '').replaceAll(', "Gain": 1.0', ''),
  }),
)('a file with %s gives the same loudspeakers', (_, file) => {
  expect(parseLayout(file).loudspeakers).toEqual(clean.loudspeakers);
});

test('the generic keys win', () => {
  const both = { ...JSON.parse(text), GenericLayout: JSON.parse(writeLayout(LAYOUTS.quad)).LoudspeakerLayout };
  expect(parseLayout(JSON.stringify(both))).toEqual(LAYOUTS.quad);
});

test('what is written reads back', () => {
  for (const layout of [clean, ...Object.values(LAYOUTS)]) expect(parseLayout(writeLayout(layout))).toEqual(layout);
});

const changed = (change) => edited((list) => Object.assign(list[2], change));

test.each([
  [/is empty/, ' '],
  [/cut short/, text.slice(0, 300)],
  [/no "LoudspeakerLayout"/, '{"Decoder": {}}'],
  [/no list of "Loudspeakers"/, '{"LoudspeakerLayout": {"Loudspeakers": 5}}'],
  [/no real loudspeakers/, edited((list) => list.splice(0, 7))],
  [/Channel 2 is repeated: loudspeakers 2 and 3/, changed({ Channel: 2 })],
  [/65 loudspeakers, but the most is 64/, writeLayout(sphereLayout(65))],
  [/33 imaginary loudspeakers/, edited((list) => list.push(...Array(32).fill(list[7])))],
  [/too large.*1 MB/, text + ' '.repeat(2 ** 20)],
  [/Loudspeaker 3 has no "Azimuth"/, changed({ Azimuth: undefined })],
  [/Loudspeaker 3 has no "Radius"/, changed({ Radius: undefined })],
  [/Loudspeaker 3 has "left" as its "Azimuth"/, changed({ Azimuth: 'left' })],
  [/Loudspeaker 3 has "" as its "Elevation"/, changed({ Elevation: '' })],
  [/Loudspeaker 3 has null as its "Gain"/, changed({ Gain: null })],
  [/neither true nor false/, changed({ IsImaginary: 'maybe' })],
  [/elevation 120/, changed({ Elevation: 120 })],
  [/radius 250, but it must be metres/, changed({ Radius: 250 })],
  [/gain -3, but it must be a factor/, changed({ Gain: -3 })],
  [/channel 0,/, changed({ Channel: 0 })],
  [/channel 3.5,/, changed({ Channel: 3.5 })],
  [/channel 65,/, changed({ Channel: 65 })],
])('refuses with %s', (message, file) => {
  expect(() => parseLayout(file)).toThrow(message);
});

test('a cut or mutated file gives a finite decoder or a named error', () => {
  const place = fc.nat(text.length - 1);
  const cut = place.map((at) => text.slice(0, at));
  const mutated = fc
    .tuple(place, fc.constantFrom(...'0123456789-.e"{}[],\0x'))
    .map(([at, letter]) => text.slice(0, at) + letter + text.slice(at + 1));
  const keys = fc.constantFrom('Azimuth', 'Elevation', 'Radius', 'Gain', 'Channel', 'IsImaginary');
  const replaced = fc.tuple(keys, fc.jsonValue()).map(([key, value]) => changed({ [key]: value }));
  const foreign = fc.jsonValue().map((value) => edited((list) => list.push(value)));
  const holds = (file) => {
    const outcome = () => {
      try {
        return new DecoderDesign(parseLayout(file), 1).matrix(1).to1DArray().every(Number.isFinite) ? 'finite' : 'NaN';
      } catch (error) {
        return error.message;
      }
    };
    expect(outcome()).toMatch(/^finite$|^(The layout|This is no IEM layout|Loudspeaker \d|Channel \d).*\.$/s);
  };
  fc.assert(fc.property(fc.oneof(cut, mutated, replaced, foreign), holds), { seed: 1, numRuns: 400 });
});
