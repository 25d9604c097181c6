import type { Binding, KeyPlatform } from "../../ground/manifest/binding.js";
import type { SavedKeymap } from "./saved.js";

/** The user's changes to the manifest's keys. Every function works detached from its object. */
export interface Keymap {
  /** The keys in force, whatever their conditions, as a manifest spells them. */
  readonly get: (identifier: Binding | string, platform: KeyPlatform) => string[];
  /** Replaces the keys on every platform. `undefined` restores the manifest's, and `[]` unbinds. */
  readonly set: (identifier: Binding | string, keys: string | readonly string[] | undefined) => void;
  /** The other identifiers that have one of these keys, or a sequence that overlaps with one. */
  readonly conflicts: (
    identifier: Binding | string,
    keys: string | readonly string[],
    platform: KeyPlatform,
  ) => string[];
  readonly save: () => SavedKeymap;
  /** Replaces all changes with what `save` gave, or with its JSON text. Throws for damaged or newer data. */
  readonly load: (data: unknown) => void;
}
