import type { Seconds } from '../../shared/ambisonics/units.ts';
import { AnalysedScene } from '../../shared/compass/analysedScene.ts';
import { frameSizeAt, hopSizeAt } from '../../shared/compass/frame.ts';
import { coreHeap } from '../../shared/compass/heap.ts';
import { HopClock, type HopProcessor, type Span } from '../../shared/compass/hopClock.ts';
import { analysisPicture, PowerMeter } from '../../shared/compass/meters.ts';
import { SceneOutput, sceneOutputChannels } from '../../shared/compass/sceneOutput.ts';
import { curveCells, StreamGains } from '../../shared/compass/streamGains.ts';
import { Streams } from '../../shared/compass/streams.ts';
import type { Bus, Engine, EngineContext, EngineDefinition } from '../../shared/engine/engine.ts';
import type { HeadMessage } from '../../shared/hrtf/headFilters.ts';
import { FollowedMarkers } from '../../shared/tracking/followedMarkers.ts';
import { type ParameterId, spec } from './parameters.ts';
import type { GravitatorPicture } from './picture.ts';
import { Preview } from './preview.ts';
import { Transforms } from './transforms.ts';

/** Moves a scene's sources, and encodes it anew at any order (McCormack et al. 2021, section 5.4). */
class Gravitator implements Engine<GravitatorPicture, HeadMessage>, HopProcessor {
  readonly latency: number;
  private readonly clock: HopClock;
  private readonly scene: AnalysedScene;
  private readonly streams: Streams;
  private readonly markers: FollowedMarkers;
  private readonly transforms: Transforms;
  private readonly output: SceneOutput;
  private readonly before: PowerMeter;
  private readonly after: Preview;

  constructor(private readonly context: EngineContext<ParameterId>) {
    const { sampleRate, parameters } = context;
    const heap = coreHeap(context);
    this.latency = frameSizeAt(sampleRate);
    this.clock = new HopClock(hopSizeAt(sampleRate), parameters, this);
    this.scene = new AnalysedScene(heap, context);
    const gains = new StreamGains(context, curveCells(parameters, 'parametric'));
    this.streams = new Streams(heap, sampleRate, gains, this.scene);
    this.markers = new FollowedMarkers(context);
    this.transforms = new Transforms(parameters, this.markers, hopSizeAt(sampleRate) / sampleRate);
    this.output = new SceneOutput(heap, context);
    this.before = new PowerMeter(heap);
    this.after = new Preview(heap, context);
  }

  process(inputs: readonly Bus[], outputs: readonly Bus[], start: number, end: number): void {
    this.clock.run(inputs, outputs, start, end);
  }

  exchange(inputs: readonly Bus[], outputs: readonly Bus[], span: Span): void {
    this.scene.input.write(inputs[0], span);
    this.output.deliver(outputs, span);
  }

  hop(changed: boolean): void {
    this.scene.hop();
    this.streams.split();
    // Tracked markers move slowly, so each band can wait for its next analysis to take them up.
    this.markers.update(this.scene.analysis, changed);
    this.output.render(this.streams, this.transforms, this.transforms.advance(changed));
  }

  tail(): Seconds {
    return this.streams.tail;
  }

  receive({ filters }: HeadMessage): void {
    this.output.head.load(filters);
  }

  watch(watched: boolean): void {
    this.output.meter.watched = watched;
  }

  picture(): GravitatorPicture {
    const { scene, transforms } = this;
    return {
      input: scene.input.picture(),
      analysis: analysisPicture(scene.analysis, this.context.sampleRate, transforms),
      before: this.before.picture(scene.spectrum),
      after: this.after.picture(this.streams, transforms),
      markers: this.markers.picture(),
      peaks: this.output.meter.picture(),
    };
  }
}

export default {
  ...spec,
  createEngine: (context) => new Gravitator(context),
  usedChannels: sceneOutputChannels,
} satisfies EngineDefinition<ParameterId, GravitatorPicture, HeadMessage>;
