import { AMBIX, FORMAT_NAMES, FUMA, N3D } from '../ambisonics/formats.ts';
import { channelsOfOrder, orderOfChannel } from '../ambisonics/harmonics.ts';
import { AMB_ORDERS, ambChannels } from './ambChannels.ts';
import type { Declaration } from './container.ts';
import { FileError } from './fileError.ts';
import { type Mix, mixOf } from './mix.ts';

/** How to read a file's channels. The three formats are in the order of `FORMAT_NAMES`; `auto` asks the file. */
export const READ_AS = ['auto', 'ambix', 'n3d', 'fuma', 'channels'] as const;
export type ReadAs = (typeof READ_AS)[number];

/** What the channels of a file mean. */
export interface Content {
  /** `channels` are loudspeaker feeds, stems or anything else that is no scene. */
  readonly kind: 'mono' | 'stereo' | 'scene' | 'a-format' | 'channels';
  /** 0 unless this is a scene. */
  readonly order: number;
  /** Below `order` in a mixed-order scene. */
  readonly heightOrder: number;
  /** How a scene is stored, as an index of `FORMAT_NAMES`. */
  readonly format: number;
  /** Whether a stereo pair follows the scene, which goes straight to the ears. */
  readonly headLocked: boolean;
  /** Whether the file or the user said so, or it was inferred from the number of channels. */
  readonly basis: 'file' | 'user' | 'count';
}

export interface Interpretation {
  readonly content: Content;
  /** Absent where the channels are handed out as they are stored. */
  readonly mix?: Mix;
  readonly warnings: string[];
}

type Basis = Content['basis'];

function plain(channels: number, basis: Basis, kind: Content['kind'] = 'channels'): Interpretation {
  const named = channels === 1 ? 'mono' : channels === 2 ? 'stereo' : kind;
  return { content: { kind: named, order: 0, heightOrder: 0, format: AMBIX, headLocked: false, basis }, warnings: [] };
}

/** A scene of order 0 is handed out as first order, because plugins take a single channel for a source in front. */
function scene(content: Omit<Content, 'kind'>, rows: Mix, storedChannels: number): Interpretation {
  const order = Math.max(content.order, 1);
  const mix = Array.from({ length: channelsOfOrder(order) }, (_, acn) => rows[acn] ?? []);
  if (content.headLocked) mix.push([{ from: storedChannels - 2, gain: 1 }], [{ from: storedChannels - 1, gain: 1 }]);
  return { content: { ...content, kind: 'scene', order }, mix, warnings: [] };
}

function fumaScene(channels: number, basis: Basis): Interpretation | undefined {
  // Every other count with two channels to spare is a mixed order.
  const headLocked = channels === 18;
  const orders = AMB_ORDERS[headLocked ? 16 : channels];
  if (!orders) return undefined;
  const [order, heightOrder] = orders;
  const rows: Mix = [];
  for (const [from, { acn, toAmbix }] of ambChannels(order, heightOrder).entries())
    rows[acn] = [{ from, gain: toAmbix }];
  return scene({ order, heightOrder, format: FUMA, headLocked, basis }, rows, channels);
}

function sceneIn(format: number, channels: number, basis: Basis): Interpretation | undefined {
  if (format === FUMA) return fumaScene(channels, basis);
  const order = orderOfChannel(channels) - 1;
  const spare = channels - channelsOfOrder(order);
  if (spare !== 0 && spare !== 2) return undefined;
  const rows = Array.from({ length: channelsOfOrder(order) }, (_, acn) => [
    { from: acn, gain: format === N3D ? 1 / Math.sqrt(2 * orderOfChannel(acn) + 1) : 1 },
  ]);
  return scene({ order, heightOrder: order, format, headLocked: spare === 2, basis }, rows, channels);
}

function statedScene(format: number, channels: number, basis: Basis): Interpretation {
  const found = channels <= 2 ? plain(channels, basis) : sceneIn(format, channels, basis);
  if (found) return found;
  throw new FileError(`The file has ${channels} channels, which fits no order of ${FORMAT_NAMES[format]}.`);
}

function leftOut(count: number): string[] {
  if (count === 0) return [];
  const which = count === 1 ? 'One channel is' : `${count} channels are`;
  return [`${which} no part of the scene, and left out. Read the file as plain channels to get all.`];
}

function matrixScene(matrix: readonly Float32Array[], channels: number): Interpretation {
  const order = orderOfChannel(matrix.length) - 1;
  const extra = channels - matrix[0].length;
  const headLocked = extra === 2;
  const found = scene({ order, heightOrder: order, format: AMBIX, headLocked, basis: 'file' }, mixOf(matrix), channels);
  return { ...found, warnings: leftOut(headLocked ? 0 : extra) };
}

function trackScene(format: number, first: number, channels: number): Interpretation {
  if (first + 4 > channels) throw new FileError(`The file names more tracks than its ${channels} channels.`);
  const { content, mix = [] } = statedScene(format, 4, 'file');
  const rows = mix.map((terms) => terms.map(({ from, gain }) => ({ from: first + from, gain })));
  // A pair before the scene is the recorder's own mix of it.
  const headLocked = first === 0 && channels === 6;
  return { ...scene({ ...content, headLocked }, rows, channels), warnings: leftOut(headLocked ? 0 : channels - 4) };
}

function inferred(channels: number, markedAsLoudspeakers: boolean): Interpretation {
  // Converters mark any four channels as quadraphonic, so there the mark says little.
  if (markedAsLoudspeakers && channels !== 4 && channels <= 8) return plain(channels, 'file');
  const found = channels >= 4 ? sceneIn(AMBIX, channels, 'count') : undefined;
  if (!found) return plain(channels, 'count');
  if (markedAsLoudspeakers) found.warnings.push('The channels are marked as loudspeaker feeds, but are read as AmbiX.');
  if (channels === 6) found.warnings.push('Six channels are read as first order with head-locked stereo, not as 5.1.');
  return found;
}

function asDeclared(channels: number, declaration: Declaration | undefined): Interpretation {
  switch (declaration?.kind) {
    case 'scene':
      return statedScene(declaration.format, channels, 'file');
    case 'tracks':
      return trackScene(declaration.format, declaration.first, channels);
    case 'matrix':
      return matrixScene(declaration.rows, channels);
    case 'a-format':
      return plain(channels, 'file', 'a-format');
    default:
      return inferred(channels, declaration?.kind === 'loudspeakers');
  }
}

function declaredName(declaration: Declaration | undefined): string | undefined {
  if (declaration && 'format' in declaration) return FORMAT_NAMES[declaration.format];
  return (
    declaration && { matrix: FORMAT_NAMES[AMBIX], 'a-format': 'A-format', loudspeakers: undefined }[declaration.kind]
  );
}

/** The user's word comes first, then the file's, and then the number of channels. */
export function interpret(channels: number, declaration: Declaration | undefined, readAs: ReadAs): Interpretation {
  if (readAs === 'channels') return plain(channels, 'user');
  const format = READ_AS.indexOf(readAs) - 1;
  const declared = declaredName(declaration);
  if (readAs === 'auto' || declared === FORMAT_NAMES[format]) return asDeclared(channels, declaration);
  const found = statedScene(format, channels, 'user');
  if (declared)
    found.warnings.push(`The file says that it is ${declared}, but is read as ${FORMAT_NAMES[format]}, as asked.`);
  return found;
}
