import { fromBuffer, type OscMessageOutput, type OscPacketOutput } from 'osc-min';
import { invert, orientation } from '../../ambisonics/orientation.ts';
import { clamp, type Metres } from '../../ambisonics/units.ts';
import { Vector } from '../../ambisonics/vector.ts';
import { type Angles, type Pose, quaternionRotation } from '../pose.ts';

/** No UDP datagram is larger. */
export const MAX_PACKET_BYTES = 65_536;

/** The widest number that the usual OSC type holds. Beyond it, arithmetic on a pose could overflow. */
const MAX_VALUE = 3.5e38;

type Numbers = readonly number[];

interface Address {
  readonly dialect: string;
  readonly count: number;
  pose(values: Numbers): Pose;
}

export interface OscReading {
  readonly pose: Pose;
  readonly dialect: string;
}

function sparta(): Record<string, Address> {
  const address = (count: number, pose: Address['pose']): Address => ({ dialect: 'SPARTA', count, pose });
  const place = ([x, y, z]: Numbers): Pose => ({ position: new Vector(x, y, z) });
  const turn = ([yaw, pitch, roll]: Numbers): Pose => ({ orientation: orientation(yaw, pitch, roll) });
  const quaternion = ([w, x, y, z]: Numbers): Pose => ({ orientation: quaternionRotation(w, x, y, z) });
  return {
    ...anglesUnder('', address, turn),
    '/quaternion': address(4, quaternion),
    '/quat': address(4, quaternion),
    '/xyz': address(3, place),
    '/xyzypr': address(6, (values) => ({ ...place(values), ...turn(values.slice(3)) })),
    '/xyzquat': address(7, (values) => ({ ...place(values), ...quaternion(values.slice(3)) })),
  };
}

/** SceneRotator is told how to turn the scene, which is the inverse of how the head has turned. */
function iem(): Record<string, Address> {
  const address = (count: number, pose: Address['pose']): Address => ({ dialect: 'IEM', count, pose });
  const turn = ([yaw, pitch, roll]: Numbers): Pose => ({ orientation: invert(orientation(yaw, pitch, roll)) });
  return {
    ...anglesUnder('/scenerotator', address, turn),
    '/scenerotator/quaternions': address(4, ([w, x, y, z]) => ({ orientation: quaternionRotation(w, -x, -y, -z) })),
  };
}

/** ADM has x to the right and y to the front, from −1 to 1, and its pitch is positive upward. */
function adm(reach: Metres): Record<string, Address> {
  const address = (pose: Address['pose']): Address => ({ dialect: 'ADM-OSC', count: 3, pose });
  return {
    '/adm/lis/ypr': address(([yaw, pitch, roll]) => ({ orientation: orientation(yaw, -pitch, roll) })),
    '/adm/lis/xyz': address((values) => {
      const [x, y, z] = values.map((value) => reach * clamp(value, -1, 1));
      return { position: new Vector(y, -x, z) };
    }),
  };
}

/** `ypr`, and `yaw`, `pitch` and `roll`, each of which keeps the other two angles as they last were. */
function anglesUnder(
  root: string,
  address: (count: number, pose: Address['pose']) => Address,
  turn: Address['pose'],
): Record<string, Address> {
  const angles: Angles = [0, 0, 0];
  const from = (first: number, count: number): Address =>
    address(count, (values) => {
      angles.splice(first, count, ...values);
      return turn(angles);
    });
  return {
    [`${root}/ypr`]: from(0, 3),
    [`${root}/yaw`]: from(0, 1),
    [`${root}/pitch`]: from(1, 1),
    [`${root}/roll`]: from(2, 1),
  };
}

/** A bundle's time tag is ignored: a pose is of use at once or never. */
function messagesIn(packet: OscPacketOutput): OscMessageOutput[] {
  return packet.oscType === 'bundle' ? packet.elements.flatMap(messagesIn) : [packet];
}

/** Reads poses from OSC packets. Each dialect has addresses of its own, so none needs choosing. */
export class OscDecoder {
  private readonly addresses: Map<string, Address>;

  /** Every address must begin with `prefix`. `reach` is the distance that ADM-OSC calls 1. */
  constructor(prefix: string, reach: Metres) {
    const addresses = Object.entries({ ...sparta(), ...iem(), ...adm(reach) });
    const root = prefix.toLowerCase().split('/').filter(Boolean);
    this.addresses = new Map(addresses.map(([path, address]) => [['', ...root].join('/') + path, address]));
  }

  /** Throws, with the cause, if the packet holds no pose. */
  decode(packet: Uint8Array): OscReading {
    if (packet.length > MAX_PACKET_BYTES) throw new Error('A packet is larger than 64 kB.');
    let messages: OscMessageOutput[];
    try {
      messages = messagesIn(fromBuffer(packet));
    } catch {
      throw new Error('A packet is not OSC.');
    }
    let reading: OscReading | undefined;
    let fault: string | undefined;
    for (const { address: path, args } of messages) {
      const address = this.addresses.get(path.toLowerCase());
      if (!address) continue;
      const values = args.map(({ value }) =>
        typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN,
      );
      const fits = values.length === address.count && values.every((value) => Math.abs(value) < MAX_VALUE);
      const pose = fits ? address.pose(values) : {};
      if (pose.orientation || pose.position) {
        const orientation = pose.orientation ?? reading?.pose.orientation;
        const position = pose.position ?? reading?.pose.position;
        reading = { dialect: address.dialect, pose: { orientation, position } };
      } else {
        fault = fits ? `${path} holds a quaternion of length 0.` : `${path} needs ${address.count} finite numbers.`;
      }
    }
    if (reading) return reading;
    throw new Error(fault ?? `${messages[0]?.address.slice(0, 60) ?? 'An empty bundle'} is no head pose.`);
  }
}
