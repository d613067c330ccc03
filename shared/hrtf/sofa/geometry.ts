import { type Metres, toDegrees } from '../../ambisonics/units.ts';
import { cross, direction, Vector } from '../../ambisonics/vector.ts';
import { FileError } from '../../files/fileError.ts';
import type { NetCdf } from './hdf5.ts';

/** Where a source was, as the head saw it. */
export interface SourcePlace {
  readonly towards: Vector;
  readonly distance: Metres;
}

/** Reads a variable that has one row for the whole file, or one for each of its `count` measurements. */
export function perMeasurement(
  file: NetCdf,
  name: string,
  count: number,
  width: number,
  absent?: readonly number[],
): (measurement: number) => Float64Array {
  const variable = file.variable(name);
  if (!variable) {
    if (!absent) throw new FileError(`The file lacks ${name}.`);
    return () => Float64Array.from(absent);
  }
  const size = variable.shape.reduce((product, length) => product * length, 1);
  const rows = variable.shape[0] ?? 1;
  if (size !== width && !(size === count * width && rows === count)) {
    throw new FileError(`${name} has the shape [${variable.shape.join(', ')}], not [1 or ${count}, ${width}].`);
  }
  const values = variable.rows(0, rows);
  if (!values.every(Number.isFinite)) throw new FileError(`${name} holds a value that is not a finite number.`);
  return (measurement) => (size === width ? values : values.subarray(measurement * width, (measurement + 1) * width));
}

type Coordinates = (row: Float64Array) => Vector;

const cartesian: Coordinates = (row) => new Vector().read(row);

function coordinatesOf(file: NetCdf, name: string, usual: 'cartesian' | 'spherical'): Coordinates {
  const variable = file.variable(name);
  const units = variable?.attribute('Units')?.toLowerCase() ?? '';
  const type = variable?.attribute('Type')?.toLowerCase() || (/deg|rad/.test(units) ? 'spherical' : usual);
  if (type === 'cartesian') return cartesian;
  if (type !== 'spherical')
    throw new FileError(`${name} has the type "${type.slice(0, 40)}", not spherical or cartesian.`);
  const toAngle = units.startsWith('rad') ? toDegrees : Number;
  // Some writers leave a source's or a view's radius at 0 when they mean a direction alone.
  const leastRadius = name === 'ListenerPosition' ? 0 : 1;
  return ([azimuth, elevation, radius]) =>
    direction(toAngle(azimuth), toAngle(elevation)).scale(radius > 0 ? radius : leastRadius);
}

/** The source of each measurement in the head's frame, whether the rig moved the source or the listener. */
export function sourcePlaces(file: NetCdf, count: number): SourcePlace[] {
  const vectors = (name: string, coordinates: Coordinates, absent?: number[]): ((index: number) => Vector) => {
    const row = perMeasurement(file, name, count, 3, absent);
    const toVector = file.variable(name) ? coordinates : cartesian;
    return (index) => toVector(row(index));
  };
  const viewCoordinates = coordinatesOf(file, 'ListenerView', 'cartesian');
  // In the standard ListenerUp shares the type of ListenerView, but writers leave it at its Cartesian default.
  const upCoordinates: Coordinates = file.variable('ListenerUp')?.attribute('Type')
    ? coordinatesOf(file, 'ListenerUp', 'cartesian')
    : (row) => (row[0] === 0 && row[1] === 0 ? cartesian : viewCoordinates)(row);
  const source = vectors('SourcePosition', coordinatesOf(file, 'SourcePosition', 'spherical'));
  const listener = vectors('ListenerPosition', coordinatesOf(file, 'ListenerPosition', 'cartesian'), [0, 0, 0]);
  const view = vectors('ListenerView', viewCoordinates, [1, 0, 0]);
  const up = vectors('ListenerUp', upCoordinates, [0, 0, 1]);

  return Array.from({ length: count }, (_, index) => {
    const front = view(index).normalise();
    const left = cross(up(index), front);
    if (left.length() < 1e-6) throw new FileError('ListenerView and ListenerUp point the same way.');
    left.normalise();
    const offset = source(index).addScaled(listener(index), -1);
    const distance = offset.length();
    if (!(distance > 1e-9 && distance < Infinity)) {
      throw new FileError(`The source of measurement ${index + 1} has no direction from the listener.`);
    }
    const towards = new Vector(offset.dot(front), offset.dot(left), offset.dot(cross(front, left))).normalise();
    return { towards, distance };
  });
}
