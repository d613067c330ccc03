import { clamp, type Seconds } from '../../shared/ambisonics/units.ts';
import { settleLanes } from '../audio/lanePlayer.ts';
import type { Live } from '../audio/live.ts';
import { Playback } from '../audio/playback.ts';
import { feedsOf } from '../audio/render.ts';
import { lengthOf, type Project } from '../model/project.ts';
import { Run } from '../model/run.ts';
import { Recorder } from './recorder.ts';
import type { Session } from './session.ts';
import type { Store } from './store.ts';

const SHORTEST_LOOP: Seconds = 0.05;
const FELL_BEHIND = 'The audio could not be read in time, so some was skipped. An export skips nothing.';

/** From a position to the end, or round the loop unless the position lies beyond that. */
function runOf(project: Project, position: Seconds, sampleRate: number): Run {
  const frames = (time: Seconds): number => Math.round(time * sampleRate);
  const length = lengthOf(project);
  const [from, to] = (project.loopRange ?? [0, length]).map((time) => Math.min(time, length));
  const start = frames(position) < frames(length) ? frames(position) : 0;
  const loops = project.loop && to - from >= SHORTEST_LOOP && start < frames(to);
  return loops ? new Run(start, frames(to), frames(from)) : new Run(start, frames(length));
}

/** Play, pause and seek. It starts a new run whenever the project changes what is to be streamed. */
export class Transport {
  readonly recorder: Recorder;
  /** What the user asked for; the sound follows once the graph is ready. */
  playing = false;
  playback: Playback | undefined;
  private resting: Seconds = 0;
  private sampleRate = 1;
  /** All that the playback was made from, compared by identity. */
  private basis: unknown[] = [];

  constructor(
    private readonly store: Store,
    private readonly session: Session,
  ) {
    this.recorder = new Recorder(store, session, this);
    store.subscribe(() => this.follow());
  }

  get position(): Seconds {
    return this.playback ? this.playback.run.positionAt(this.playback.elapsed()) / this.sampleRate : this.resting;
  }

  play(): void {
    this.playing = this.store.project.tracks.length > 0;
    // Browsers let sound start only inside a gesture of the user's.
    this.session.live?.context.resume().catch(() => {});
    this.store.changed();
  }

  pause(): void {
    this.playing = false;
    this.recorder.arm(false);
    this.halt();
    this.store.changed();
  }

  toggle(): void {
    if (this.playing) this.pause();
    else this.play();
  }

  seek(time: Seconds): void {
    this.halt();
    const { project } = this.store;
    this.resting = clamp(time, 0, lengthOf(project));
    const rack = this.session.live?.rack;
    if (rack && !this.playing) settleLanes(project.lanes, rack, this.resting).catch((error) => this.store.fail(error));
    this.store.changed();
  }

  private halt(): void {
    const { playback } = this;
    if (!playback) return;
    const wrapped = playback.elapsed() + playback.run.position >= playback.run.end;
    const end = playback.run.end / this.sampleRate;
    this.resting = this.position;
    playback.stop();
    this.playback = undefined;
    this.basis = [];
    this.recorder.finishTake(wrapped && playback.run.loopStart === undefined ? end : this.resting);
  }

  private follow(): void {
    const { live, followed } = this.session;
    const { project } = this.store;
    if (!live) this.halt();
    if (!this.playing || !live?.graph.plan || followed !== project) return;
    const feeds = feedsOf(project, live.graph, (track) => this.session.sourceOf(track));
    const basis = [live, project.loop, project.loopRange, lengthOf(project)];
    const all = [...basis, ...feeds.flatMap(({ player, source, track }) => [player, source.file, track.start])];
    if (all.length !== this.basis.length || all.some((part, i) => part !== this.basis[i])) {
      const { playback } = this;
      this.halt();
      // Ending a take is an edit, which has come through here already.
      if (playback && this.store.project !== project) return;
      this.basis = all;
      this.start(live, project, feeds);
    }
    this.playback?.followLanes();
  }

  private start(live: Live, project: Project, feeds: ReturnType<typeof feedsOf>): void {
    const { context, rack, graph } = live;
    this.sampleRate = context.sampleRate;
    context.resume().catch(() => {});
    this.playback = new Playback(rack, graph, feeds, runOf(project, this.resting, context.sampleRate), {
      lanes: () => this.store.project.lanes.filter((lane) => !this.recorder.overrides(lane)),
      fellBehind: () => this.store.say({ kind: 'info', text: FELL_BEHIND }),
      ended: (error) => {
        this.pause();
        if (error) this.store.fail(error);
        else this.seek(0);
      },
    });
  }
}
