import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mrHeadTrackerMessages, oscBundle, oscMessage, supperwareMessage } from '../../../test/support/trackers.ts';
import { Vector } from '../../ambisonics/vector.ts';
import { anglesOf } from '../pose.ts';
import { mrHeadTracker, supperware } from './midi.ts';
import { OscDecoder } from './osc.ts';

const decode = (packet, prefix = '') => new OscDecoder(prefix, 3).decode(packet).pose;
const closeTo = (...values) => values.map((value) => expect.closeTo(value, 2));

function expectSound({ orientation, position }) {
  expect(orientation ?? position).toBeDefined();
  if (position) expect(position.length()).toBeLessThan(Infinity);
  for (const row of orientation ? [0, 3, 6] : []) expect(new Vector().read(orientation, row).length()).toBeCloseTo(1);
}

/** One of the packets, cut somewhere or with some bytes changed. */
function damaged(packets) {
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  return fc
    .tuple(fc.constantFrom(...packets), changes, fc.option(fc.nat(), { freq: 2 }))
    .map(([packet, changes, cut]) => {
      const bytes = Uint8Array.from(packet);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      return cut === null ? bytes : bytes.slice(0, cut % bytes.length);
    });
}

test('reads positions in metres, with x to the front', () => {
  expect(decode(oscMessage('/xyz', [1, 2, 3])).position).toEqual(new Vector(1, 2, 3));
  expect(decode(oscMessage('/adm/lis/xyz', [0.5, 0.25, -7])).position).toEqual(new Vector(0.75, -1.5, -3));
});

test('reads integers, nested bundles and single angles', () => {
  const inner = oscBundle(oscMessage('/ypr', [10, 20, 30], 'i'), oscMessage('/battery', [1]));
  const pose = decode(oscBundle(inner, oscMessage('/xyz', [1, 0, 0]), oscMessage('/pitch', [-5])));
  expect(anglesOf(pose.orientation)).toEqual(closeTo(10, -5, 30));
  expect(pose.position.x).toBe(1);
});

test('reads only the addresses under its prefix', () => {
  for (const prefix of ['/Two', 'two/']) expectSound(decode(oscMessage('/two/ypr', [1, 2, 3]), prefix));
  expect(() => decode(oscMessage('/ypr', [1, 2, 3]), '/two')).toThrow('/ypr is no head pose.');
});

test.each([
  [oscMessage('/ypr', [1, 2]), '/ypr needs 3 finite numbers.'],
  [oscMessage('/ypr', [1, NaN, 3]), '/ypr needs 3 finite numbers.'],
  [oscMessage('/quat', [0, 0, 0, 0]), '/quat holds a quaternion of length 0.'],
  [Buffer.from('{"yaw": 3}'), 'A packet is not OSC.'],
  [Buffer.alloc(70_000), 'A packet is larger than 64 kB.'],
])('names the fault of packet %#', (packet, cause) => {
  expect(() => decode(packet)).toThrow(cause);
});

test('a damaged OSC packet gives a sound pose or a named error', () => {
  const messages = [oscMessage('/xyzquat', [1, 2, 3, 1, 0, 0, 0]), oscMessage('/SceneRotator/ypr', [1, 2, 3], 'i')];
  const decoder = new OscDecoder('', 2);
  fc.assert(
    fc.property(damaged([...messages, oscBundle(oscBundle(...messages), messages[0])]), (packet) => {
      let reading: ReturnType<OscDecoder['decode']>;
      try {
        reading = decoder.decode(packet);
      } catch (error) {
        expect(error.message).toMatch(/not OSC|no head pose|finite numbers|length 0/);
        return;
      }
      expectSound(reading.pose);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('MrHeadTracker keeps the numbers that were not sent again, and waits for the coarse half', () => {
  const decoder = mrHeadTracker('angles');
  for (const message of mrHeadTrackerMessages([0.5, 0.25, -0.25])) decoder(message);
  const [fine, coarse] = mrHeadTrackerMessages([-0.125 + 64 / 8192]);
  expect(decoder(fine)).toBeUndefined();
  expect(anglesOf(decoder(coarse).orientation)).toEqual(closeTo(-22.5 + 1.40625, 45, -45));
});

test('damaged MIDI gives a sound pose or none', () => {
  const decoders = [mrHeadTracker('angles'), mrHeadTracker('quaternion'), supperware];
  const messages = [
    ...mrHeadTrackerMessages([0, 0, 0, 0]),
    supperwareMessage(0, [1, 0, -1]),
    supperwareMessage(1, [0, 0, 0, 0]),
  ];
  const posesOf = decoders.map(() => 0);
  fc.assert(
    fc.property(damaged(messages), (message) => {
      for (const [index, decoder] of decoders.entries()) {
        const pose = decoder(message);
        if (!pose) continue;
        expectSound(pose);
        posesOf[index]++;
      }
    }),
    { seed: 2, numRuns: 3000 },
  );
  expect(Math.min(...posesOf)).toBeGreaterThan(10);
});
