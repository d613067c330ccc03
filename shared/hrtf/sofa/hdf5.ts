import { Dataset, File, ready } from 'h5wasm';
import { FileError } from '../../files/fileError.ts';
import { checkHdf5, DAMAGED } from './hdf5Checks.ts';

const INTEGER_CLASS = 0;
const FLOAT_CLASS = 1;

/** The library unpacks a whole chunk to read any part of it, and cannot address much more than twice this. */
const MAX_CHUNK_BYTES = 2 ** 30;

/** A numeric variable of a netCDF-4 file. Nothing is read until `rows` is called. */
export interface Variable {
  readonly shape: readonly number[];
  attribute(name: string): string | undefined;
  /** The values from `first` up to `end` along the first dimension. */
  rows(first: number, end: number): Float64Array;
}

export interface NetCdf {
  attribute(name: string): string | undefined;
  variable(name: string): Variable | undefined;
}

/** Older writers store text as characters, newer ones as an array of one string. */
function textAttribute(owner: File | Dataset, name: string): string | undefined {
  const value = owner.attrs[name]?.value;
  const text = Array.isArray(value) ? value.join('') : value;
  return typeof text === 'string' ? text.replaceAll('\0', '').trim() : undefined;
}

function variableOf(file: File, name: string): Variable | undefined {
  const dataset = file.get(name);
  if (!(dataset instanceof Dataset)) return undefined;
  const { type, size, chunks } = dataset.metadata;
  if ((type !== INTEGER_CLASS && type !== FLOAT_CLASS) || size > 8) throw new FileError(`${name} holds no numbers.`);
  if ((chunks ?? []).reduce((bytes, length) => bytes * length, size) > MAX_CHUNK_BYTES) {
    throw new FileError(`${name} is stored in chunks of more than 1 GB.`);
  }
  const shape = dataset.shape ?? [0];
  return {
    shape,
    attribute: (attribute) => textAttribute(dataset, attribute),
    rows(first: number, end: number): Float64Array {
      const values = shape.length === 0 ? [dataset.value] : dataset.slice([[first, end]]);
      if (values instanceof Float64Array) return values;
      if (values instanceof Float32Array) return new Float64Array(values);
      return Float64Array.from(values as ArrayLike<number | bigint>, Number);
    },
  };
}

/** Opens a netCDF-4 file for as long as `read` runs. Every failure becomes a `FileError`. */
export async function withNetCdf<Result>(bytes: Uint8Array, read: (file: NetCdf) => Result): Promise<Result> {
  checkHdf5(bytes);
  const library = await ready;
  library.activate_throwing_error_handler();
  const path = '/head.sofa';
  // The file system in memory takes the bytes as they are, which spares a copy of a large file.
  const stream = library.FS.open(path, 'w');
  library.FS.write(stream, bytes, 0, bytes.length, 0, true);
  library.FS.close(stream);
  try {
    const file = new File(path, 'r');
    try {
      return read({ attribute: (name) => textAttribute(file, name), variable: (name) => variableOf(file, name) });
    } finally {
      file.close();
    }
  } catch (cause) {
    if (cause instanceof FileError) throw cause;
    throw new FileError(DAMAGED, { cause });
  } finally {
    library.FS.unlink(path);
  }
}
