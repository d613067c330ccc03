/** A number that takes plain literals, but that the compiler keeps apart from numbers in other units. */
type Unit<Name extends string> = number & { readonly unit?: Name };

export type Degrees = Unit<'degrees'>;
export type Radians = Unit<'radians'>;
export type Decibels = Unit<'decibels'>;
export type Hertz = Unit<'hertz'>;
export type Metres = Unit<'metres'>;
export type Seconds = Unit<'seconds'>;

/**
 * A number in a field, such as a parameter's cell. The audio thread's busy functions take these, because JavaScript
 * allocates a box for each fraction that goes into or out of a call which it has not inlined.
 */
export interface Setting<Value extends number = number> {
  readonly value: Value;
}

/** Metres a second, in air at 20 °C. */
export const SPEED_OF_SOUND = 343;

export function toRadians(angle: Degrees): Radians {
  return (angle * Math.PI) / 180;
}

export function toDegrees(angle: Radians): Degrees {
  return (angle * 180) / Math.PI;
}

/** The same angle within −180° to 180°. Both ends are kept as they are. */
export function wrapDegrees(angle: Degrees): Degrees {
  return Math.abs(angle) <= 180 ? angle : angle - 360 * Math.round(angle / 360);
}

export function decibelsToGain(level: Decibels): number {
  return 10 ** (level / 20);
}

export function powerToDecibels(power: number): Decibels {
  return 10 * Math.log10(power + 1e-30);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}
