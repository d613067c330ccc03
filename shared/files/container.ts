import type { Hertz } from '../ambisonics/units.ts';

/** What a file says about its own channels. */
export type Declaration =
  | { kind: 'scene'; format: number }
  /** A first-order scene on four tracks from `first` on, among a recorder's other tracks. */
  | { kind: 'tracks'; format: number; first: number }
  | { kind: 'a-format' }
  | { kind: 'loudspeakers' }
  /** Extended AmbiX: `rows` is [ACN channel][stored channel], and further stored channels are no part of the scene. */
  | { kind: 'matrix'; rows: Float32Array[] };

/** An opened file of any format: its channels as they are stored, with no meaning given to them yet. */
export interface Container {
  readonly container: string;
  readonly encoding: string;
  readonly sampleRate: Hertz;
  readonly frames: number;
  readonly channels: number;
  readonly declaration?: Declaration;
  readonly warnings: readonly string[];
  /** Fills `out`, [channel][frame], from frame `start` on. The range lies inside the file, and calls never overlap. */
  read(start: number, out: readonly Float32Array[]): Promise<void>;
}

export const UNFINISHED =
  'The recording was never finished: its header lacks the true length, so the audio is read to the end of the file.';
