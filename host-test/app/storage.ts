import { createStore, del, entries, get, set, type UseStore } from 'idb-keyval';
import { formatBytes } from '../../shared/files/fileError.ts';

/** The browser copies a file that it keeps, so larger ones are asked for again after a reload. */
const MAX_FILE_BYTES = 2 ** 29;
const MAX_KEPT_BYTES = 2 ** 31;
const SAMPLE_BYTES = 2 ** 16;
const SAMPLES = 16;

interface KeptFile {
  file: File;
  /** In milliseconds since 1970. */
  used: number;
}

let store: UseStore | undefined;

function database(): UseStore {
  store ??= createStore('compass-wam-studio', 'kept');
  return store;
}

/** Tells files apart by their size and pieces from all over them, so that an hour takes no longer than a second. */
export async function fingerprint(file: Blob): Promise<string> {
  const pieces = Array.from({ length: SAMPLES }, (_, i) => {
    const start = Math.floor((i * file.size) / SAMPLES);
    return file.slice(start, start + SAMPLE_BYTES);
  });
  const digest = await crypto.subtle.digest('SHA-256', await new Blob(pieces).arrayBuffer());
  return `file:${file.size}-${new DataView(digest).getBigUint64(0).toString(36)}`;
}

/** Makes room by forgetting the files that were used longest ago, but none of `inUse`. Throws why it cannot. */
export async function keepFile(key: string, file: File, inUse: string[]): Promise<void> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`it is larger than ${formatBytes(MAX_FILE_BYTES)}`);
  const all = await entries<string, KeptFile>(database());
  const others = all.filter(([name]) => name.startsWith('file:') && name !== key);
  let total = others.reduce((sum, [, kept]) => sum + kept.file.size, file.size);
  for (const [name, kept] of others.sort(([, a], [, b]) => a.used - b.used)) {
    if (total <= MAX_KEPT_BYTES || inUse.includes(name)) continue;
    await del(name, database());
    total -= kept.file.size;
  }
  await set(key, { file, used: Date.now() } satisfies KeptFile, database());
}

export async function keptFile(key: string): Promise<File | undefined> {
  return (await get<KeptFile>(key, database()))?.file;
}

/** `project` is the open one, `unreadable` one that this release could not open, and `allowed` lists addresses. */
type TextName = 'project' | 'unreadable' | 'allowed';

export async function keepText(name: TextName, text: string): Promise<void> {
  await database()('readwrite', (table) => {
    table.put(text, name);
    // Left to itself, a transaction waits for this page, and is lost if the page is being reloaded.
    table.transaction.commit();
    return new Promise((resolve, reject) => {
      table.transaction.oncomplete = resolve;
      table.transaction.onabort = () => reject(table.transaction.error);
    });
  });
}

export async function keptText(name: TextName): Promise<string | undefined> {
  return get<string>(name, database());
}
