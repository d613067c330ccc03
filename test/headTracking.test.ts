// Each dialect, from its bytes to the ear signals of BinauralVR.
import { afterEach, expect, onTestFinished, test } from 'vitest';
import binauralVr from '../plugins/binauralvr/engine.ts';
import { direction } from '../shared/ambisonics/vector.ts';
import { render } from './support/engine.ts';
import { kemarFilters } from './support/head.ts';
import { encode, excerpt, gainDb, noise, RATE, snrDb } from './support/signals.ts';
import {
  fakeHeadset,
  fakeMidi,
  fakePhone,
  mrHeadTrackerMessages,
  oscMessage,
  quaternion,
  startRelay,
  startTrackers,
  stopTrackers,
  supperwareMessage,
} from './support/trackers.ts';

afterEach(stopTrackers);

/** The head looks 40° to the left and 25° down, with its left ear lowered by 15°. */
const [LEFT, DOWN, ROLL] = [40, 25, -15];
const [X, Y, Z] = [0, 1, 2];
const HEAD = quaternion([Z, LEFT], [Y, DOWN], [X, ROLL]);
const SCENE = quaternion([X, -ROLL], [Y, -DOWN], [Z, -LEFT]);

function anglesOfQuaternion([w, x, y, z]) {
  const yaw = Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z));
  const roll = Math.atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y));
  return [yaw, Math.asin(2 * (w * y - x * z)), roll].map((angle) => (angle * 180) / Math.PI);
}

const overOsc = (address, values) => async (trackers) => {
  const relay = await startRelay();
  onTestFinished(relay.close);
  trackers.follow(1, relay.source);
  await relay.clients(1);
  relay.send(oscMessage(address, values));
};

const overMidi = (dialect, port, messages) => async (trackers, says) => {
  const device = fakeMidi().plugIn(port);
  trackers.follow(1, { kind: 'midi', dialect });
  await says(/Listening/);
  device.emit(...messages);
};

const byPhone = (hold, screenAngle, ahead, turned) => async (trackers) => {
  const emit = fakePhone(screenAngle);
  trackers.follow(1, { kind: 'phone', hold });
  await emit(...ahead);
  await emit(...turned);
};

/** Alpha, beta and gamma, about z, x and y, of a phone that the given turns take from lying flat. */
function phoneAngles(...turns) {
  const [w, x, y, z] = quaternion(...turns);
  const [alpha, minusBeta, gamma] = anglesOfQuaternion([w, y, -x, z]);
  return [alpha, -minusBeta, gamma];
}

/** The head's turns where x points right and y to the front. */
const RIGHT_FRONT_UP = [
  [Z, LEFT],
  [X, -DOWN],
  [Y, ROLL],
];

const DIALECTS = {
  'SPARTA angles': overOsc('/ypr', [LEFT, DOWN, ROLL]),
  'SPARTA quaternion': overOsc('/quaternion', HEAD),
  'SPARTA position and angles': overOsc('/xyzypr', [0, 0, 0, LEFT, DOWN, ROLL]),
  'SPARTA position and quaternion': overOsc('/xyzquat', [0, 0, 0, ...HEAD]),
  'IEM angles': overOsc('/SceneRotator/ypr', anglesOfQuaternion(SCENE)),
  'IEM quaternion': overOsc('/SceneRotator/quaternions', SCENE),
  'ADM-OSC': overOsc('/adm/lis/ypr', [LEFT, -DOWN, ROLL]),
  'MrHeadTracker quaternion': overMidi('mrheadtracker-quaternion', 'MrHeadTracker', mrHeadTrackerMessages(HEAD)),
  'MrHeadTracker angles': overMidi(
    'mrheadtracker-angles',
    'MrHeadTracker',
    mrHeadTrackerMessages([LEFT / 180, DOWN / 180, ROLL / 180]),
  ),
  'Supperware quaternion': overMidi('supperware', 'Head Tracker', [
    supperwareMessage(1, quaternion(...RIGHT_FRONT_UP)),
  ]),
  'Supperware angles': overMidi('supperware', 'Head Tracker MIDI 1', [
    supperwareMessage(
      0,
      [LEFT, -DOWN, ROLL].map((angle) => (angle * Math.PI) / 180),
    ),
  ]),
  WebXR(trackers) {
    const headset = fakeHeadset();
    trackers.follow(1, { kind: 'xr' });
    return headset.emit(quaternion([Y, LEFT], [X, -DOWN], [Z, -ROLL]));
  },
  'a flat phone': byPhone('flat', 0, [200, 0, 0], [200 + LEFT, -DOWN, ROLL]),
  'an upright phone': byPhone('upright', 0, [0, 90, 0], phoneAngles(...RIGHT_FRONT_UP, [X, 90])),
  'a phone on its side': byPhone('upright', 90, [90, 0, -90], phoneAngles(...RIGHT_FRONT_UP, [X, 90], [Z, 90])),
};

function hear(from, values) {
  const messages = [{ type: 'head', filters: kemarFilters(RATE) }];
  return excerpt(render(binauralVr, [encode(1, noise(1, 0.3), from)], { values, messages })[0], 0.15);
}

const heardAtTheRight = hear(direction(-45.4, 8.4), {});

test.each(Object.entries(DIALECTS))('%s: looking left moves a frontal source to the right', async (_, lookLeft) => {
  const { trackers, values, reaches, says } = startTrackers();
  await lookLeft(trackers, says);
  await reaches({ Yaw: LEFT, Pitch: DOWN, Roll: ROLL });
  const [left, right] = hear(direction(0, 0), values);
  expect(gainDb(right, left)).toBeGreaterThan(6);
  expect(snrDb([left, right], heardAtTheRight)).toBeGreaterThan(30);
});
