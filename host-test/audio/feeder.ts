import type { Track } from '../model/project.ts';
import type { Run, Stretch } from '../model/run.ts';
import type { PlayerNode } from './nodes.ts';
import { inReader } from './reader.ts';
import type { Source } from './reader.worker.ts';

/** Frames. A run that starts in the middle of a sound fades in over this many. */
const FADE_IN = 128;

export interface Feed {
  track: Track;
  source: Source;
  player: PlayerNode;
}

/** Streams the tracks' audio to their players, a little ahead of where they play. */
export class Feeder {
  /** In frames since the run began. */
  fed = 0;
  private stopped = false;

  constructor(
    private readonly feeds: Feed[],
    private readonly run: Run,
    private readonly sampleRate: number,
  ) {}

  /** Reads and sends the next frames. Await each call before the next. */
  async feed(frames: number): Promise<void> {
    for (const stretch of this.run.stretches(this.fed, this.fed + frames)) {
      await Promise.all(this.feeds.map((feed) => this.send(feed, stretch)));
    }
    this.fed += frames;
  }

  /** `frame` is the context's at which the run begins. */
  start(frame: number): void {
    for (const { player } of this.feeds) player.tell({ type: 'start', frame });
  }

  stop(): void {
    this.stopped = true;
    for (const { player } of this.feeds) player.tell({ type: 'stop' });
  }

  private async send({ track, source, player }: Feed, { elapsed, position, frames }: Stretch): Promise<void> {
    const offset = position - Math.round(track.start * this.sampleRate);
    const first = Math.max(offset, 0);
    const end = Math.min(offset + frames, Math.round(track.audio.duration * this.sampleRate));
    if (first >= end || this.stopped) return;
    const channels = await inReader('read', source, this.sampleRate, track.id, first, end - first);
    if (this.stopped) return;
    if (elapsed === 0 && first > 0) {
      for (const samples of channels)
        for (let i = 0; i < Math.min(FADE_IN, end - first); i++) samples[i] *= i / FADE_IN;
    }
    const buffers = channels.map(({ buffer }) => buffer);
    player.tell({ type: 'chunk', at: elapsed + first - offset, channels }, buffers);
  }
}
