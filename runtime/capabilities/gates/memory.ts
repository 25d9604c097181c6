import { registrations } from "../../ground/callbacks.js";
import type { GateSource } from "./sources.js";

/** A gate source whose answers you set yourself, as `memorySource` makes. */
export interface MemorySource<Value, Key extends string = string> extends GateSource<Value, Key> {
  /** Changes the answer for a key and tells subscribers. `undefined` takes the answer away. */
  set(key: Key, value: Value | undefined): void;
  /** Calls `onChange` whenever an answer changes, until the returned function is called. */
  subscribe(onChange: () => void): () => void;
}

/**
 * A gate source that holds its own answers, and tells subscribers when one changes.
 *
 * @example
 * const flags = memorySource({ sync: false });
 * createApp({ handlers, gates: { ...gates, flags } });
 * flags.set("sync", true);
 */
export function memorySource<Value, Key extends string = string>(initial?: {
  readonly [Name in Key]?: Value;
}): MemorySource<Value, Key> {
  const values = new Map(Object.entries(initial ?? {}) as [Key, Value | undefined][]);
  const listeners = registrations<() => void>();
  return {
    get: (key) => values.get(key),
    set(key, value) {
      if (values.get(key) === value) return;
      values.set(key, value);
      for (const listener of listeners.items) listener();
    },
    subscribe: (listener) => listeners.add(listener),
  };
}
