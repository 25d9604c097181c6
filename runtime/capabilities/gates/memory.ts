import { registrations } from "../../ground/callbacks.js";
import type { GateSource } from "./sources.js";

export interface MemorySource<Value, Key extends string = string> extends GateSource<Value, Key> {
  /** `undefined` takes the answer away. */
  set(key: Key, value: Value | undefined): void;
  subscribe(onChange: () => void): () => void;
}

/** A gate source that holds its own answers, and tells subscribers when one changes. */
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
