import { idOf } from "../../core/plans.js";
import { onRegistryChange, stateOf } from "../../core/session-state.js";
import type { AnySession } from "../../core/session.js";
import { shielded } from "../../ground/callbacks.js";
import type { Binding, KeyPlatform } from "../../ground/manifest/binding.js";
import { keysShown, spellingsOf } from "./in-force.js";
import { changedKeys } from "./changed-keys.js";
import { conflictsOf } from "./conflicts.js";
import { createEntry, readEntry, readKeys, type Entry } from "./entries.js";
import { meaningOf } from "./same-call.js";
import { NO_CHANGES, readSaved, type SavedKeymap } from "./saved-format.js";
import type { BoundKey, KeyedSession } from "./user-changes.js";

/** The user's changes to the manifest's keys, as `keymapOf` gives. Its functions can be passed around on their own. */
export interface Keymap {
  /** Gives the keys that apply to an action, whatever their conditions, as a manifest spells them. */
  readonly get: (identifier: Binding | string, platform: KeyPlatform) => string[];
  /** Replaces the keys on every platform. `undefined` restores the manifest's, and `[]` unbinds. */
  readonly set: (identifier: Binding | string, keys: string | readonly string[] | undefined) => void;
  /**
   * The other identifiers that have one of these keys, or a sequence that overlaps with one. After them come the
   * names given to `claimKeys`, such as `palette`.
   */
  readonly conflicts: (
    identifier: Binding | string,
    keys: string | readonly string[],
    platform: KeyPlatform,
  ) => string[];
  /** Drops all changes, so that the manifest's keys hold again. */
  readonly reset: () => void;
  /** Gives the user's changes as plain JSON, which you can store and later give to `load`. */
  readonly save: () => SavedKeymap;
  /** Replaces all changes with what `save` gave, or with its JSON text. Throws for damaged or newer data. */
  readonly load: (data: unknown) => void;
}

function createKeymap(session: KeyedSession): Keymap {
  const { host } = session;
  /** By the `meaningOf` their targets, oldest first. */
  const entries = new Map<string, Entry>();
  /** What was last loaded, whose other members are saved again. */
  let loaded = NO_CHANGES;
  let readWith = host.registry;

  const resolve = (identifier: Binding | string): ReturnType<typeof host.resolve> =>
    host.resolve(typeof identifier === "object" ? idOf(identifier) : identifier);

  function put(meaning: string, entry: Entry | undefined): void {
    entries.delete(meaning);
    if (entry) entries.set(meaning, entry);
  }

  function publish(): void {
    session.keyChanges = new Map(
      [...entries].flatMap(([meaning, { change }]) => {
        if (!change) return [];
        const boundOn = (platform: KeyPlatform | undefined): BoundKey[] =>
          changedKeys(host, change, platform);
        return [[meaning, { ...change, boundOn }] as const];
      }),
    );
  }

  function update(): void {
    if (readWith === host.registry) return;
    readWith = host.registry;
    const earlier = [...entries.values()];
    entries.clear();
    for (const { name, value, secret } of earlier) {
      const [meaning, entry] = readEntry(host, name, value);
      // Without its action, nothing would say that it must not be saved.
      if (entry.secret || !secret) put(meaning, entry);
    }
    publish();
  }

  function edit(apply: () => void): void {
    update();
    apply();
    publish();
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

  session.updateKeys = update;
  onRegistryChange(session, update);
  session.reloadKeys = (data) => load(data, ({ secret }) => secret);

  return {
    get(identifier, platform) {
      const found = resolve(identifier);
      return found.ok ? spellingsOf(keysShown(session, found, platform)) : [];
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
    reset: () => load(NO_CHANGES, () => false),
    save() {
      update();
      const kept = [...entries.values()].filter(({ secret }) => !secret);
      return readSaved({
        ...loaded,
        keys: Object.fromEntries(kept.map(({ name, value }) => [name, value])),
      });
    },
    load: (data) => load(data, () => false),
  };
}

/**
 * Gives the keymap, through which users change the manifest's shortcuts. It applies to this session and to those
 * made from it without `gates`.
 *
 * @example
 * const keymap = keymapOf(app);
 * if (keymap.conflicts("notes.pin", "Mod+J", "mac").length === 0) keymap.set("notes.pin", "Mod+J");
 */
export function keymapOf(app: AnySession): Keymap {
  const session = stateOf<KeyedSession & { keymap?: Keymap }>(app);
  return (session.keymap ??= createKeymap(session));
}
