import type { Layout, Loudspeaker } from './layout.ts';
import { type Degrees, toDegrees } from './units.ts';

type Place = readonly [azimuth: Degrees, elevation: Degrees];

/** A low-frequency effects channel has no direction, so it keeps its number and stays silent. */
const LFE = null;

function at(elevation: Degrees, ...azimuths: Degrees[]): Place[] {
  return azimuths.map((azimuth) => [azimuth, elevation]);
}

function layout(name: string, channels: (Place | typeof LFE)[], ...imaginary: Place[]): Layout {
  const loudspeaker = ([azimuth, elevation]: Place, channel: number): Loudspeaker => ({
    azimuth,
    elevation,
    radius: 1,
    gain: 1,
    channel,
    imaginary: channel === 0,
  });
  const real = channels.flatMap((place, index) => (place ? [loudspeaker(place, index + 1)] : []));
  return { name, loudspeakers: [...real, ...imaginary.map((place) => loudspeaker(place, 0))] };
}

const CUBE_CORNER = toDegrees(Math.atan(Math.SQRT1_2));
const SQUARE = [45, -45, 135, -135];
const FRONT = [...at(0, 30, -30, 0), LFE];
const SEVEN_ONE = [...FRONT, ...at(0, 90, -90, 135, -135)];

const TWENTY_TWO_TWO = [
  ...at(0, 60, -60, 0),
  LFE,
  ...at(0, 135, -135, 30, -30, 180),
  LFE,
  ...at(0, 90, -90),
  ...at(30, 45, -45, 0),
  ...at(90, 0),
  ...at(30, 135, -135, 90, -90, 180),
  ...at(-30, 0, 45, -45),
];

/**
 * In the order of Decoder's `layout` parameter. Stereo, 5.1, 7.1, 7.1.4 and 22.2 have the nominal angles and the
 * channel order of ITU-R BS.2051, as the EBU ADM Renderer lists them.
 */
export const LAYOUTS = {
  stereo: layout('Stereo', at(0, 30, -30)),
  quad: layout('Quad', at(0, ...SQUARE)),
  'five-ring': layout('Five-ring', at(0, 0, 72, 144, -144, -72)),
  '5.1': layout('5.1', [...FRONT, ...at(0, 110, -110)]),
  '7.1': layout('7.1', SEVEN_ONE),
  '7.1.4': layout('7.1.4', [...SEVEN_ONE, ...at(30, ...SQUARE)]),
  octagon: layout('Octagon', at(0, 0, 45, 90, 135, 180, -135, -90, -45)),
  cube: layout('Cube', [...at(CUBE_CORNER, ...SQUARE), ...at(-CUBE_CORNER, ...SQUARE)]),
  // Without the imaginary one, a sound just below the rear would play from the floor in front.
  '22.2': layout('22.2', TWENTY_TWO_TWO, [0, -90]),
} as const;
