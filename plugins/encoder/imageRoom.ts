import { SLOTS, type Slot } from '../../shared/engine/parameters.ts';
import type { ResponseOptions } from '../../shared/room/imageResponse.ts';
import { type ResponseShape, shapeResponse } from '../../shared/room/responseShape.ts';
import type { ParameterId } from './parameters.ts';
import { type Placement, placementOf } from './placement.ts';

/** What the workers are given. */
export interface ImageRequest {
  readonly values: Readonly<Record<ParameterId, number>>;
  readonly sampleRate: number;
}

/** The image room that a set of values describes. */
export interface ImageRoom {
  readonly placement: Placement;
  readonly slots: readonly Slot[];
  readonly shape: ResponseShape;
  /** Each marker draws its own numbers, so that two sources never share their reverberation. */
  optionsFor(slot: Slot): ResponseOptions;
}

export function activeSlots(value: (id: ParameterId) => number): Slot[] {
  return SLOTS.filter((n) => value(`marker${n}Active`) === 1);
}

export function imageRoomOf(value: (id: ParameterId) => number, sampleRate: number): ImageRoom {
  const placement = placementOf(value);
  const slots = activeSlots(value);
  const shape = shapeResponse(placement.room, Math.max(slots.length, 1), value('outputOrder'), sampleRate);
  const optionsFor = (slot: Slot): ResponseOptions => ({
    sampleRate,
    shape,
    seed: value('roomSeed') * SLOTS.length + slot,
  });
  return { placement, slots, shape, optionsFor };
}
