import { MAX_INPUT_ORDER } from '../compass/frame.ts';
import { equaliseDiffuseField } from './equalise.ts';
import { DESIGN_RATE, type HeadDesign, type ResponseDesign, responsesAt } from './headDesign.ts';
import { fillHole, holesAmong, mixOntoTable } from './interpolation.ts';
import { magLsDecoder } from './magls.ts';
import type { MeasuredHead } from './measuredHead.ts';
import { polarResponses } from './polarResponses.ts';

/** The equalised responses of a head, over the whole sphere. */
export function designResponses(head: MeasuredHead): ResponseDesign {
  const directions = head.map(({ towards }) => towards);
  const measured = polarResponses(head);
  const holes = holesAmong(directions);
  const design = {
    nodes: [...measured, ...holes.map((hole) => fillHole(hole, directions, measured))],
    ...mixOntoTable([...directions, ...holes]),
  };
  equaliseDiffuseField(design);
  return design;
}

/** Takes about a second, so it belongs in a worker or in the build. */
export function designHead(head: MeasuredHead): HeadDesign {
  const design = designResponses(head);
  const responses = responsesAt(design, DESIGN_RATE);
  const decoders = Array.from({ length: MAX_INPUT_ORDER }, (_, index) => magLsDecoder(responses, index + 1));
  return { ...design, decoders };
}
