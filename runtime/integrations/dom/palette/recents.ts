import { store, withStorage } from "../storage.js";

const MAX_RECENTS = 5;

export interface Recents {
  /** Identifiers, latest first. */
  readonly read: () => readonly string[];
  readonly add: (id: string) => void;
}

/** Stored as a JSON list of identifiers. They hold only values that the manifest spells out, never what was typed. */
export function createRecents(key: string | false): Recents {
  let unsaved: string[] | undefined;

  function read(): readonly string[] {
    const stored =
      unsaved ?? (key && withStorage((storage): unknown => JSON.parse(storage.getItem(key) ?? "")));
    return Array.isArray(stored) ? stored.filter((id) => typeof id === "string").slice(0, MAX_RECENTS) : [];
  }

  return {
    read,
    add(id) {
      const ids = [...new Set([id, ...read()])].slice(0, MAX_RECENTS);
      unsaved = key && store(key, JSON.stringify(ids)) ? undefined : ids;
    },
  };
}
