import { invert, orientation, transform } from '../ambisonics/orientation.ts';
import { Vector } from '../ambisonics/vector.ts';
import { anglesOf, compose, type Pose } from './pose.ts';

/** `rotation` is for trackers that send how to turn the scene, which is the inverse of how the head has turned. */
export const INVERSIONS = ['yaw', 'pitch', 'roll', 'x', 'y', 'z', 'rotation'] as const;
export type Inversion = (typeof INVERSIONS)[number];

export function withInversions(pose: Pose, inversions: readonly Inversion[]): Pose {
  const sign = (axis: Inversion): number => (inversions.includes(axis) ? -1 : 1);
  const { position } = pose;
  const rotation = pose.orientation && (sign('rotation') < 0 ? invert(pose.orientation.slice()) : pose.orientation);
  const angles = rotation && anglesOf(rotation);
  return {
    orientation: angles && orientation(sign('yaw') * angles[0], sign('pitch') * angles[1], sign('roll') * angles[2]),
    position: position && new Vector(sign('x') * position.x, sign('y') * position.y, sign('z') * position.z),
  };
}

/**
 * A pose as seen from `centre`, a pose in which the listener stood at the origin and looked ahead. The centre's yaw
 * says where the front is, and its pitch and roll how the tracker sits on the head. Taking them out on either side
 * keeps the vertical vertical: with a tracker that sits askew, turning round is still yaw alone.
 */
export function recentred(pose: Pose, centre: Pose): Pose {
  const [yaw, pitch, roll] = centre.orientation ? anglesOf(centre.orientation) : [0, 0, 0];
  const toFront = orientation(-yaw, 0, 0);
  const offset = pose.position && new Vector().copy(pose.position).addScaled(centre.position ?? new Vector(), -1);
  return {
    orientation: pose.orientation && compose(toFront, pose.orientation, invert(orientation(0, pitch, roll))),
    position: offset && transform(toFront, offset),
  };
}

/** The pose without its pitch and roll: the centre for a device that knows how it is held. */
export function levelled(pose: Pose): Pose {
  return { ...pose, orientation: pose.orientation && orientation(anglesOf(pose.orientation)[0], 0, 0) };
}
