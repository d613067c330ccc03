import { createStore, delMany, get, getMany, keys, setMany, type UseStore } from 'idb-keyval';

/** How a saved state names a head. */
export type HeadReference = {
  /** The SHA-256 of the SOFA file, in hexadecimal. */
  readonly id: string;
  readonly name: string;
};

// Names lie apart from the measurements, so that listing the heads reads little.
const NAME_KEY = 'name/';
const MEASUREMENTS_KEY = 'measurements/';

/** Heads that storage refused, or that have none, as in Node. They last as long as the page. */
const unkept = new Map<string, { name: string; measurements: Uint8Array }>();

let opened: UseStore | undefined;

/** Gives `undefined` where IndexedDB is absent, forbidden or full. */
async function withDatabase<Result>(action: (store: UseStore) => Promise<Result>): Promise<Result | undefined> {
  try {
    opened ??= createStore('compass-wam-heads', 'heads');
    return await action(opened);
  } catch {
    opened = undefined;
    return undefined;
  }
}

/** Keeps measurements in the form of `encodeHead`. */
export async function keepHead({ id, name }: HeadReference, measurements: Uint8Array): Promise<void> {
  const entries: [string, unknown][] = [
    [NAME_KEY + id, name],
    [MEASUREMENTS_KEY + id, measurements],
  ];
  const isKept = await withDatabase((store) => setMany(entries, store).then(() => true));
  if (isKept) unkept.delete(id);
  else unkept.set(id, { name, measurements });
}

/** Whether a reload would lose the head. */
export function isUnkept(id: string): boolean {
  return unkept.has(id);
}

export async function findMeasurements(id: string): Promise<Uint8Array | undefined> {
  return unkept.get(id)?.measurements ?? withDatabase((store) => get<Uint8Array>(MEASUREMENTS_KEY + id, store));
}

/** The heads that have been loaded on this site, by name. */
export async function listHeads(): Promise<HeadReference[]> {
  const kept = await withDatabase(async (store) => {
    const nameKeys = (await keys(store)).map(String).filter((key) => key.startsWith(NAME_KEY));
    const names = await getMany<string>(nameKeys, store);
    return nameKeys.map((key, index) => ({ id: key.slice(NAME_KEY.length), name: String(names[index]) }));
  });
  const heads = [
    ...(kept ?? []).filter(({ id }) => !unkept.has(id)),
    ...Array.from(unkept, ([id, { name }]) => ({ id, name })),
  ];
  return heads.sort((a, b) => a.name.localeCompare(b.name));
}

export async function forgetHead(id: string): Promise<void> {
  unkept.delete(id);
  await withDatabase((store) => delMany([NAME_KEY + id, MEASUREMENTS_KEY + id], store));
}
