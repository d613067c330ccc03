import type { Seconds } from '../../shared/ambisonics/units.ts';
import { bass, guitar, type Instrument, shaker, strings, vibes } from './instruments.ts';

/** Eight bars of eight quavers at 120 beats a minute. */
const QUAVER: Seconds = 0.25;
export const DEMO_LENGTH: Seconds = 64 * QUAVER;

/** Leaves room for a listener who walks up to a player. */
const LEVEL = 0.5;

/** The quaver at which a note starts, its MIDI key, and its gain. */
type Note = [quaver: number, key: number, gain: number];

/** A bar each, as the bass note and four above it: Am, F, C, G, Am, F, Dm, E. */
const CHORDS = [
  [45, 57, 60, 64, 69],
  [41, 57, 60, 65, 69],
  [48, 55, 60, 64, 67],
  [43, 55, 59, 62, 67],
  [45, 57, 60, 64, 69],
  [41, 57, 60, 65, 69],
  [38, 57, 62, 65, 69],
  [40, 56, 59, 64, 68],
];

/** A bar each, a key for each quaver; 0 rests. */
const TUNE = [
  [76, 0, 0, 81, 0, 79, 76, 0],
  [77, 0, 0, 76, 0, 72, 0, 74],
  [76, 0, 79, 0, 84, 0, 83, 79],
  [0, 74, 0, 79, 0, 0, 81, 83],
  [84, 0, 0, 83, 0, 81, 76, 0],
  [81, 0, 0, 79, 0, 77, 0, 76],
  [74, 0, 77, 0, 81, 0, 79, 77],
  [76, 0, 0, 80, 0, 83, 0, 80],
];

function everyBar(notes: (chord: number[], bar: number) => Note[]): Note[] {
  return CHORDS.flatMap((chord, bar) => notes(chord, bar).map(([at, key, gain]): Note => [8 * bar + at, key, gain]));
}

const PARTS = {
  guitar: [guitar, everyBar((chord) => [1, 3, 2, 4, 1, 3, 4, 2].map((n, at) => [at, chord[n], at % 3 ? 0.09 : 0.12]))],
  vibes: [vibes, everyBar((_, bar) => TUNE[bar].flatMap((key, at): Note[] => (key ? [[at, key, 0.16]] : [])))],
  bass: [bass, everyBar(([root]) => [0, 3, 6].map((at) => [at, at === 6 ? root + 7 : root, 0.12]))],
  strings: [strings, everyBar((chord) => chord.slice(1).map((key) => [-1, key, 0.08]))],
  shaker: [
    shaker,
    everyBar(() => [0, 1, 2, 3, 3.5, 4, 5, 6, 7, 7.5].map((at) => (at % 4 === 2 ? [at, 98, 0.16] : [at, 110, 0.08]))),
  ],
} satisfies Record<string, [Instrument, Note[]]>;

export type PartName = keyof typeof PARTS;

/** One part, dry and mono. Notes that ring past the end come in at the start, so that it loops without a seam. */
export function playPart(name: PartName, sampleRate: number): Float32Array {
  const [instrument, notes] = PARTS[name];
  const part = new Float32Array(DEMO_LENGTH * sampleRate);
  let seed = 1;
  const noise = (): number => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return seed / 2 ** 31;
  };
  const sounds = new Map<number, Float32Array>();
  for (const [quaver, key, gain] of notes) {
    const sound = sounds.get(key) ?? instrument(440 * 2 ** ((key - 69) / 12), sampleRate, noise);
    // No two shakes are alike.
    if (name !== 'shaker') sounds.set(key, sound);
    const start = Math.round(quaver * QUAVER * sampleRate) + part.length;
    for (let i = 0; i < sound.length; i++) part[(start + i) % part.length] += LEVEL * gain * sound[i];
  }
  return part;
}
