import { AMBIX, FORMAT_NAMES, FUMA, N3D } from '../ambisonics/formats.ts';
import { channelsOfOrder, orderOfChannel } from '../ambisonics/harmonics.ts';
import { AMB_ORDERS, ambChannels } from './ambChannels.ts';
import type { Declaration } from './container.ts';
import { FileError } from './fileError.ts';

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

/** By channel that is handed out, the stored channels that add up to it. */
export type Mix = { from: number; gain: number }[][];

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

function matrixScene(matrix: readonly Float32Array[], channels: number): Interpretation {
  const order = orderOfChannel(matrix.length) - 1;
  const extra = channels - matrix[0].length;
  const rows = matrix.map((row) => Array.from(row, (gain, from) => ({ from, gain })).filter(({ gain }) => gain !== 0));
  const found = scene(
    { order, heightOrder: order, format: AMBIX, headLocked: extra === 2, basis: 'file' },
    rows,
    channels,
  );
  if (extra !== 0 && extra !== 2) {
    const which = extra === 1 ? 'The last channel is' : `The last ${extra} channels are`;
    found.warnings.push(`${which} no part of the scene, and left out. Read the file as plain channels to get all.`);
  }
  return found;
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
    case 'matrix':
      return matrixScene(declaration.rows, channels);
    case 'a-format':
      return plain(channels, 'file', 'a-format');
    default:
      return inferred(channels, declaration?.kind === 'loudspeakers');
  }
}

/** The user's word comes first, then the file's, and then the number of channels. */
export function interpret(channels: number, declaration: Declaration | undefined, readAs: ReadAs): Interpretation {
  if (readAs === 'auto') return asDeclared(channels, declaration);
  if (readAs === 'channels') return plain(channels, 'user');
  const format = READ_AS.indexOf(readAs) - 1;
  if (declaration?.kind === 'matrix' && format === AMBIX) return asDeclared(channels, declaration);
  const found = statedScene(format, channels, 'user');
  const declared =
    declaration?.kind === 'scene'
      ? FORMAT_NAMES[declaration.format]
      : declaration && { matrix: 'extended AmbiX', 'a-format': 'A-format', loudspeakers: undefined }[declaration.kind];
  if (declared && declared !== FORMAT_NAMES[format]) {
    found.warnings.push(`The file says that it is ${declared}, but is read as ${FORMAT_NAMES[format]}, as asked.`);
  }
  return found;
}
