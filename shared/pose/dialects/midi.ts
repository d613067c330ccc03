import { orientation } from '../../ambisonics/orientation.ts';
import { toDegrees } from '../../ambisonics/units.ts';
import { type Pose, quaternionRotation } from '../pose.ts';

/** Gives a pose when a MIDI message completes one. */
export type MidiDecoder = (message: Uint8Array) => Pose | undefined;

const CONTROL_CHANGE_ON_CHANNEL_1 = 0xb0;
const FIRST_COARSE_CONTROL = 16;
const FIRST_FINE_CONTROL = 48;

/**
 * MrHeadTracker sends each number that has changed as two controls of 7 bits, the fine one first. It does not say
 * whether they are a quaternion or angles.
 */
export function mrHeadTracker(mode: 'quaternion' | 'angles'): MidiDecoder {
  const values = mode === 'quaternion' ? [1, 0, 0, 0] : [0, 0, 0];
  const fine = values.map(() => 0);
  return (message) => {
    const [status, control, data] = message;
    if (message.length !== 3 || status !== CONTROL_CHANGE_ON_CHANNEL_1 || data > 127) return undefined;
    if (control - FIRST_FINE_CONTROL in fine) fine[control - FIRST_FINE_CONTROL] = data;
    const index = control - FIRST_COARSE_CONTROL;
    if (!(index in values)) return undefined;
    values[index] = (128 * data + fine[index]) / 8192 - 1;
    const [a, b, c, d] = values;
    const rotation = mode === 'quaternion' ? quaternionRotation(a, b, c, d) : orientation(180 * a, 180 * b, 180 * c);
    return rotation && { orientation: rotation };
  };
}

const SUPPERWARE_HEADER = [0xf0, 0x00, 0x21, 0x42];
const END_OF_EXCLUSIVE = 0xf7;
const SUPPERWARE_POSE = [...SUPPERWARE_HEADER, 0x40];
const SUPPERWARE_ANGLES = 0;
const SUPPERWARE_QUATERNION = 1;

/** Switches the sensors on at 100 Hz, and asks for quaternions. The tracker is silent until it gets this. */
export const SUPPERWARE_START = [...SUPPERWARE_HEADER, 0x00, 0x00, 0x28, 0x01, 0x05, 0x03, 0x40, END_OF_EXCLUSIVE];

/** Pairs of 7-bit bytes, as signed numbers with 11 bits of fraction. */
function fixedPointNumbers(bytes: Uint8Array): number[] {
  return Array.from({ length: bytes.length / 2 }, (_, index) => {
    const word = 128 * bytes[2 * index] + bytes[2 * index + 1];
    return (word < 8192 ? word : word - 16384) / 2048;
  });
}

/** Supperware's axes are x to the right and y to the front. */
export function supperware(message: Uint8Array): Pose | undefined {
  if (SUPPERWARE_POSE.some((byte, i) => message[i] !== byte) || message.at(-1) !== END_OF_EXCLUSIVE) return undefined;
  const format = message[SUPPERWARE_POSE.length];
  const body = message.subarray(SUPPERWARE_POSE.length + 1, -1);
  if (body.some((byte) => byte > 127)) return undefined;
  if (format === SUPPERWARE_ANGLES && body.length === 6) {
    const [yaw, pitch, roll] = fixedPointNumbers(body).map(toDegrees);
    return { orientation: orientation(yaw, -pitch, roll) };
  }
  if (format !== SUPPERWARE_QUATERNION || body.length !== 8) return undefined;
  const [w, x, y, z] = fixedPointNumbers(body);
  const rotation = quaternionRotation(w, y, -x, z);
  return rotation && { orientation: rotation };
}
