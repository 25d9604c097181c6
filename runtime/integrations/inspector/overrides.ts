import { overrideGates, type SourceName } from "../../access/overrides.js";
import { refresh, type AnySession } from "../../index.js";

export interface Override {
  readonly source: SourceName;
  readonly key: string;
  /** `undefined` stands for a source that does not know. */
  readonly value: unknown;
}

export interface Overrides {
  list(): Override[];
  find(source: SourceName, key: string): Override | undefined;
  set(override: Override): void;
  unset(source: SourceName, key: string): void;
  reset(): void;
  /** Gives the session its own answers back for good. */
  remove(): void;
}

/** Answers in place of the gate sources, which are never written to. */
export function installOverrides(session: AnySession): Overrides {
  const overrides = new Map<string, Override>();
  const find: Overrides["find"] = (source, key) => overrides.get(`${source} ${key}`);
  const restore = overrideGates(session, find);

  function reset(): void {
    if (!overrides.size) return;
    overrides.clear();
    refresh(session);
  }

  return {
    list: () => [...overrides.values()],
    find,
    set(override) {
      overrides.set(`${override.source} ${override.key}`, override);
      refresh(session);
    },
    unset(source, key) {
      if (overrides.delete(`${source} ${key}`)) refresh(session);
    },
    reset,
    remove() {
      restore();
      reset();
    },
  };
}
