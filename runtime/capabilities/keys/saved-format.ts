import { isMembers } from "../../ground/shapes/objects.js";
import type { Table } from "../../ground/shapes/shape.js";

/** A keymap as JSON: each changed identifier with its keys, oldest first. */
export interface SavedKeymap {
  /** The version of this format. `load` refuses a newer one. */
  readonly version: number;
  /** The keys by identifier. An entry that this app cannot read stays as it was loaded. */
  readonly keys: Table<unknown>;
}

const VERSION = 1;

export const NO_CHANGES: SavedKeymap = { version: VERSION, keys: {} };

const damaged = (problem: string): Error => new TypeError(`The saved keymap is damaged: ${problem}`);

function parse(data: unknown): unknown {
  try {
    return JSON.parse(typeof data === "string" ? data : JSON.stringify(data));
  } catch {
    throw damaged("it is not JSON");
  }
}

/** Gives a copy of a saved keymap, from the value or from its JSON text. Throws for anything else. */
export function readSaved(data: unknown): SavedKeymap {
  const saved = parse(data);
  if (!isMembers(saved)) throw damaged("it is not an object");
  const { version, keys } = saved;
  if (Number.isInteger(version) && Number(version) > VERSION) {
    throw new RangeError(
      `The saved keymap is of version ${Number(version)}, which is newer than this app's ${VERSION}`,
    );
  }
  if (version !== VERSION) throw damaged(`its version is not ${VERSION}`);
  if (!isMembers(keys)) throw damaged('its "keys" are not an object');
  return { ...saved, version, keys };
}
