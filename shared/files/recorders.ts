import { AMBIX, FUMA } from '../ambisonics/formats.ts';
import type { Declaration } from './container.ts';

/** Where the free text of a `bext` chunk lies (EBU Tech 3285). */
const DESCRIPTION_END = 256;
const CODING_HISTORY_START = 602;

/** A tetrahedral microphone's capsules: front left up, front right down, and so on, in either spelling. */
const CAPSULE_NAME = /^([FB][LR][UD]|[LR][FB][UD])$/;
/** The first track of second order: in full FuMa, in horizontal FuMa, and in AmbiX. */
const SECOND_ORDER_NAMES = ['R', 'U', 'V'];

const FORMAT_BY_TRACKS: Record<string, number | undefined> = { 'W,Y,Z,X': AMBIX, 'W,X,Y,Z': FUMA };

function byTrackNames(text: string, pattern: RegExp): Declaration | undefined {
  const names = Array.from(text.matchAll(pattern), (match) => match[1].trim().toUpperCase());
  if (names.filter((name) => CAPSULE_NAME.test(name)).length >= 4) return { kind: 'a-format' };
  const first = names.indexOf('W');
  const format = first < 0 ? undefined : FORMAT_BY_TRACKS[names.slice(first, first + 4).join()];
  if (format === undefined) return undefined;
  const fillsFile = first === 0 && (names.length === 4 || SECOND_ORDER_NAMES.includes(names[4]));
  return fillsFile ? { kind: 'scene', format } : { kind: 'tracks', format, first };
}

function byRecordingMode(text: string): Declaration | undefined {
  const mode = /Rec Mode=(AmbiX|FuMa|Ambisonics A)/i.exec(text)?.[1].toLowerCase();
  if (!mode) return undefined;
  return mode === 'ambisonics a' ? { kind: 'a-format' } : { kind: 'scene', format: mode === 'fuma' ? FUMA : AMBIX };
}

/** What a field recorder noted in a WAV's `bext` and `iXML` chunks: the names of the tracks, or its mode. */
export function recorderDeclaration(bext: Uint8Array, ixml: Uint8Array): Declaration | undefined {
  const decoder = new TextDecoder();
  const notes = [bext.subarray(0, DESCRIPTION_END), bext.subarray(CODING_HISTORY_START)]
    .map((field) => decoder.decode(field))
    .join('\n');
  const xml = decoder.decode(ixml);
  return (
    byTrackNames(xml, /<NAME>([^<]{0,64})<\/NAME>/g) ??
    byTrackNames(notes, /TRK\w{1,2}=([\w ]{0,32})/g) ??
    byRecordingMode(notes + xml)
  );
}
