import { createContext } from 'preact';
import { useContext, useEffect, useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';
import type { Studio } from '../app/studio.ts';

export const StudioContext = createContext<Studio | undefined>(undefined);

export function useStudio(): Studio {
  return useContext(StudioContext) as Studio;
}

/** Renders again after every change in the studio. `App` does, and so all below it. */
export function useChanges({ store }: Studio): void {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => store.subscribe(() => redraw(undefined)), [store]);
}

/** A value that changes without telling, such as the playhead. Renders again when it differs. */
export function usePolled<Value>(read: () => Value | Promise<Value>, initial: Value, everyMs: number): Value {
  const [value, setValue] = useState(initial);
  const latest = useRef(read);
  latest.current = read;
  useEffect(() => {
    const poll = async (): Promise<void> => setValue(await latest.current());
    // What is being removed may no longer answer, and then the last value stands.
    const timer = setInterval(() => poll().catch(() => {}), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return value;
}

export function usePosition(): number {
  const { transport } = useStudio();
  usePolled(() => transport.position, 0, 33);
  return transport.position;
}
