import fc from 'fast-check';
import { expect, test } from 'vitest';
import { invert, orientation } from '../ambisonics/orientation.ts';
import { Vector } from '../ambisonics/vector.ts';
import { recentred, withInversions } from './calibration.ts';
import { anglesOf, compose } from './pose.ts';

const angle = fc.integer({ min: -180, max: 180 });
const rotation = fc
  .tuple(angle, fc.oneof(angle, fc.constantFrom(-90, 90)), angle)
  .map((angles) => orientation(...angles));

function expectSame(got, wanted) {
  expect([...got]).toEqual(Array.from(wanted, (value) => expect.closeTo(value, 6)));
}

test('angles give their rotation back, also straight up and down', () => {
  fc.assert(
    fc.property(rotation, (turn) => expectSame(orientation(...anglesOf(turn)), turn)),
    { seed: 1 },
  );
});

test('recentring finds the head, whichever way it faced and however the tracker sits on it', () => {
  const tilt = fc.integer({ min: -80, max: 80 });
  fc.assert(
    fc.property(angle, tilt, angle, rotation, (facing, pitch, roll, head) => {
      const reading = (turn) => ({
        orientation: compose(orientation(facing, 0, 0), turn, orientation(0, pitch, roll)),
      });
      expectSame(recentred(reading(head), reading(orientation(0, 0, 0))).orientation, head);
    }),
    { seed: 2 },
  );
});

test('after recentring, a step in the direction faced is a step to the front', () => {
  const centre = { orientation: orientation(90, 30, 0), position: new Vector(1, 1, 1.7) };
  const { x, y, z } = recentred({ position: new Vector(1, 3, 1.7) }, centre).position;
  expectSame([x, y, z], [2, 0, 0]);
});

test('each inversion flips its own axis', () => {
  const pose = { orientation: orientation(10, 20, 30), position: new Vector(1, 2, 3) };
  const plain = [10, 20, 30, 1, 2, 3];
  for (const [index, axis] of ['yaw', 'pitch', 'roll', 'x', 'y', 'z'].entries()) {
    const { orientation, position } = withInversions(pose, [axis]);
    expectSame([...anglesOf(orientation), position.x, position.y, position.z], plain.with(index, -plain[index]));
  }
  expectSame(withInversions(pose, ['rotation']).orientation, invert(orientation(10, 20, 30)));
});
