interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
  delete(key: Key): unknown;
}

/** Loads once for each key, however many callers ask. A load that failed is tried again at the next call. */
export function onceEach<Key, Result>(
  store: Store<Key, Promise<Result>>,
  load: (key: Key) => Promise<Result>,
): (key: Key) => Promise<Result> {
  return async (key) => {
    const known = store.get(key);
    if (known) return known;
    const loading = load(key);
    store.set(key, loading);
    loading.catch(() => store.delete(key));
    return loading;
  };
}
