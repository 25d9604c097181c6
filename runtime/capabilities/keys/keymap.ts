import { idOf } from "../../core/plans.js";
import { shielded } from "../../ground/callbacks.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { keysOf, spellingsOf } from "./bound.js";
import { conflictsOf } from "./conflicts.js";
import { createEntry, readEntry, readKeys, type Entry } from "./entries.js";
import { meaningOf } from "./meaning.js";
import { NO_CHANGES, readSaved } from "./saved.js";
import type { KeyedSession } from "./state.js";
import type { Keymap } from "./types.js";

export function createKeymap(session: KeyedSession): Keymap {
  const { host } = session;
  /** By meaning, oldest first. */
  const entries = new Map<string, Entry>();
  /** What was last loaded, whose other members are saved again. */
  let loaded = NO_CHANGES;

  const resolve = (identifier: Binding | string): ReturnType<typeof host.resolve> =>
    host.resolve(typeof identifier === "object" ? idOf(identifier) : identifier);

  function put(meaning: string, entry: Entry | undefined): void {
    entries.delete(meaning);
    if (entry) entries.set(meaning, entry);
  }

  function edit(apply: () => void): void {
    apply();
    session.keyChanges = new Map(
      [...entries].flatMap(([meaning, { change }]) => (change ? [[meaning, change] as const] : [])),
    );
    host.changed?.(session);
    for (const listener of session.keyListeners?.items ?? [])
      shielded(() => listener(() => edit(apply)), host.report);
  }

  function load(data: unknown, stays: (entry: Entry) => boolean): void {
    const saved = readSaved(data);
    const read = Object.entries(saved.keys).map(([name, value]) => readEntry(host, name, value));
    edit(() => {
      const merged = [...read];
      // An entry's place decides which of two on one key is tried first.
      for (const [place, pair] of [...entries].entries()) if (stays(pair[1])) merged.splice(place, 0, pair);
      loaded = saved;
      entries.clear();
      for (const [meaning, entry] of merged) put(meaning, entry);
    });
  }

  session.reloadKeys = (data) => load(data, ({ secret }) => secret);

  return {
    get(identifier, platform) {
      const found = resolve(identifier);
      return found.ok ? spellingsOf(keysOf(session, found, platform)) : [];
    },
    set(identifier, keys) {
      const found = resolve(identifier);
      if (!found.ok) throw new TypeError(found.error.message);
      const entry = keys === undefined ? undefined : createEntry(host, found, keys);
      edit(() => put(meaningOf(host, found), entry));
    },
    conflicts(identifier, keys, platform) {
      const found = resolve(identifier);
      return conflictsOf(session, found.ok ? meaningOf(host, found) : undefined, readKeys(keys), platform);
    },
    save() {
      const kept = [...entries.values()].filter(({ secret }) => !secret);
      return readSaved({
        ...loaded,
        keys: Object.fromEntries(kept.map(({ name, value }) => [name, value])),
      });
    },
    load: (data) => load(data, () => false),
  };
}
