import { AMBIX, FUMA } from '../ambisonics/formats.ts';
import type { Declaration } from './container.ts';

/** Where the free text of a `bext` chunk lies (EBU Tech 3285). */
const DESCRIPTION_END = 256;
const CODING_HISTORY_START = 602;

/** A tetrahedral microphone's capsules: front left up, front right down, and so on, in either spelling. */
const CAPSULE_NAME = /^([FB][LR][UD]|[LR][FB][UD]?)$/;

const SCENE_BY_TRACKS: Record<string, Declaration | undefined> = {
  'W,Y,Z,X': { kind: 'scene', format: AMBIX },
  'W,X,Y,Z': { kind: 'scene', format: FUMA },
};

function byTrackNames(text: string, pattern: RegExp): Declaration | undefined {
  const names = Array.from(text.matchAll(pattern), (match) => match[1].trim().toUpperCase()).slice(0, 4);
  if (names.length === 4 && names.every((name) => CAPSULE_NAME.test(name))) return { kind: 'a-format' };
  return SCENE_BY_TRACKS[names.join()];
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
    byTrackNames(notes, /TRK\d{1,2}=([\w ]{0,32})/g) ??
    byTrackNames(xml, /<NAME>([^<]{0,32})<\/NAME>/g) ??
    byRecordingMode(notes + xml)
  );
}
