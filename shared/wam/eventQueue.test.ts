import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventQueue } from './eventQueue.ts';

test('events leave by frame and then by arrival, however adding and taking alternate', () => {
  const steps = fc.array(fc.option(fc.nat(12), { freq: 3 }), { maxLength: 200, size: 'max' });
  const property = fc.property(steps, (frames) => {
    const queue = new EventQueue();
    const model = [];
    for (const [arrival, frame] of frames.entries()) {
      if (frame !== null) {
        queue.add(frame, arrival);
        model.push({ frame, arrival });
        model.sort((a, b) => a.frame - b.frame);
      } else if (model.length > 0) {
        expect({ frame: queue.nextFrame, arrival: queue.take() }).toEqual(model.shift());
      }
      expect(queue.size).toBe(model.length);
    }
  });
  fc.assert(property, { seed: 1 });
});
