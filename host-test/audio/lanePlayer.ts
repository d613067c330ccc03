import type { WamAutomationEvent } from '@webaudiomodules/api';
import type { Seconds } from '../../shared/ambisonics/units.ts';
import { laneKey } from '../model/edits.ts';
import { valueAt } from '../model/lanes.ts';
import type { Lane } from '../model/project.ts';
import type { Run } from '../model/run.ts';
import type { Graph } from './graph.ts';
import type { Rack } from './rack.ts';

/** Lanes are read at every multiple of this many frames of the timeline, so every run sends the same values. */
const GRID = 512;

/** Sets the parameters to what their lanes hold at a time. */
export async function settleLanes(lanes: Lane[], rack: Rack, time: Seconds): Promise<void> {
  const updates = lanes.map((lane) => {
    const value = valueAt(lane, time);
    return value === undefined ? undefined : rack.plugins.get(lane.insert)?.setValues({ [lane.parameter]: value });
  });
  await Promise.all(updates);
}

/** Plays lanes as WAM automation events, each as late as the audio reaches its plugin. */
export class LanePlayer {
  /** In frames since the run began. */
  private scheduled = 0;
  /** By lane. A value that has not changed is not sent again. */
  private readonly sent = new Map<string, number>();

  constructor(
    private readonly rack: Rack,
    private readonly graph: Graph,
    private readonly run: Run,
    /** The context's frame at which the run begins. */
    private readonly origin: number,
  ) {}

  scheduleUpTo(elapsed: number, lanes: Lane[]): void {
    const { sampleRate } = this.rack.context;
    const stretches = this.run.stretches(this.scheduled, elapsed);
    this.scheduled = Math.max(this.scheduled, elapsed);
    for (const lane of lanes) {
      const { insert, parameter: id } = lane;
      const plugin = this.rack.plugins.get(insert);
      if (!plugin || !Object.hasOwn(plugin.info, id)) continue;
      const key = laneKey(lane);
      const origin = this.origin + (this.graph.plan?.stages.get(insert)?.input.latency ?? 0);
      const events: WamAutomationEvent[] = [];
      for (const { elapsed, position, frames } of stretches) {
        for (let at = Math.ceil(position / GRID) * GRID; at < position + frames; at += GRID) {
          const value = valueAt(lane, at / sampleRate);
          if (value === undefined || value === this.sent.get(key)) continue;
          this.sent.set(key, value);
          const time = (origin + elapsed + at - position) / sampleRate;
          events.push({ type: 'wam-automation', time, data: { id, value, normalized: false } });
        }
      }
      if (events.length > 0) plugin.node.scheduleEvents(...events);
    }
  }

  /** Takes back what is scheduled from a frame on, so that the next call sends it afresh. */
  rewind(elapsed: number): void {
    for (const [id, { node }] of this.rack.plugins) {
      if ([...this.sent.keys()].some((key) => key.startsWith(`${id}/`))) node.clearEvents();
    }
    this.sent.clear();
    this.scheduled = Math.max(0, elapsed);
  }
}
