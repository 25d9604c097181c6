import { readingOf } from "../../access/drawing.js";
import type { Binding, ManifestTypes, Session } from "../../index.js";
import { formatShortcut } from "../dom/index.js";
import { listShortcuts, type ShortcutRow } from "../ui/index.js";
import { whereAt, type HookPlace } from "./hook-place.js";
import { placeFinderOf, platformAt, useLive, type Place } from "./live.js";
import type { KeyPlatform } from "../../ground/manifest/binding.js";
import type { Hooks } from "./types.js";

/** A line of a sheet of shortcuts. */
export interface ShownShortcut extends ShortcutRow {
  /** Each of `keys` as the platform writes it, such as `⇧⌘K`. */
  readonly texts: readonly string[];
}

/** What `createShortcutHooks` gives. Both follow the platform, the user's keymap and the language. */
export interface ShortcutHooks<Types extends ManifestTypes> {
  /** The shortcut to show beside an action, as the platform writes it. Nothing if it has none in this context. */
  readonly useShortcut: (action: Binding | string, place?: HookPlace<Types>) => string | undefined;
  /** What `listShortcuts` gives, kept current, with the text for each key. */
  readonly useShortcuts: () => readonly ShownShortcut[];
}

/** Where nothing says which platform it is, the keys are written as on Linux. */
const platformFor = (place: Place, session: Session): KeyPlatform =>
  platformAt(place) ?? readingOf(session, {}).platform ?? "linux";

/**
 * Makes the hooks that show shortcuts, from what `createHooks` gave.
 *
 * @example
 * export const { useShortcut, useShortcuts } = createShortcutHooks(hooks);
 */
export function createShortcutHooks<Types extends ManifestTypes>(hooks: Hooks<Types>): ShortcutHooks<Types> {
  const usePlace = placeFinderOf(hooks, "createShortcutHooks");
  return {
    useShortcut(action, options = {}) {
      const place = usePlace("useShortcut");
      return useLive(place, (from) => {
        const platform = platformFor(place, from);
        const target = from.resolve(typeof action === "string" ? action : action.id);
        const shortcut = target.ok && readingOf(from, whereAt(place, options), platform).shortcutOf(target);
        return shortcut ? formatShortcut(shortcut, platform, from) : undefined;
      });
    },
    useShortcuts() {
      const place = usePlace("useShortcuts");
      return useLive(place, (from) => {
        const platform = platformFor(place, from);
        const textOf = (key: string): string => formatShortcut(key, platform, from);
        return listShortcuts(from, platform).map((row) => ({ ...row, texts: row.keys.map(textOf) }));
      });
    },
  };
}
