import type { ResponseMessage } from '../../shared/room/convolvedRoom.ts';
import { piecesOf } from '../../shared/room/convolver.ts';
import { imageReflections } from '../../shared/room/imageResponse.ts';
import { type ImageRequest, imageRoomOf } from './imageRoom.ts';

/** The messages that give the engine the reflections of every active marker. */
export default function roomResponses({ values, sampleRate }: ImageRequest): ResponseMessage[] {
  const { placement, slots, shape, optionsFor } = imageRoomOf((id) => values[id], sampleRate);
  const pieces = slots.flatMap((slot, source) =>
    piecesOf(imageReflections(placement.room, placement.sources[slot - 1], optionsFor(slot)), source, shape),
  );
  return [
    { type: 'begin', rows: slots.map((slot) => slot - 1), shape },
    ...pieces.map((piece): ResponseMessage => ({ type: 'piece', piece })),
    { type: 'play' },
  ];
}
