import type { Gatekeeper, SourceName } from "../gates/gatekeeper.js";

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
export function installOverrides(gates: Gatekeeper): Overrides {
  const overrides = new Map<string, Override>();
  const find: Overrides["find"] = (source, key) => overrides.get(`${source} ${key}`);
  const original = gates.read;
  const read: Gatekeeper["read"] = (source, key) => {
    const override = find(source, key);
    return override ? override.value : original(source, key);
  };
  gates.read = read;

  function reset(): void {
    if (!overrides.size) return;
    overrides.clear();
    gates.changed();
  }

  return {
    list: () => [...overrides.values()],
    find,
    set(override) {
      overrides.set(`${override.source} ${override.key}`, override);
      gates.changed();
    },
    unset(source, key) {
      if (overrides.delete(`${source} ${key}`)) gates.changed();
    },
    reset,
    remove() {
      // Under a later wrapper ours has to stay, but once reset it passes everything on.
      if (gates.read === read) gates.read = original;
      reset();
    },
  };
}
