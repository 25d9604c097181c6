import { registrations } from "../../../ground/callbacks.js";
import type { ToggleSource } from "../../../index.js";
import { onStorageChange, readStored, store } from "../storage.js";

/** The options of `localToggles`. */
export interface LocalTogglesOptions {
  /** What stands before each feature's id in its storage key. Two apps on one origin need their own. */
  readonly prefix?: string;
}

/**
 * Makes a toggle source that is kept in `localStorage` and shared by every tab. Each toggle has a key of its own,
 * holding `true` or `false`, so two tabs never undo each other's writes, and a damaged entry affects no other.
 *
 * @example
 * createApp({ handlers, gates: { ...gates, toggles: localToggles() } });
 */
export function localToggles({ prefix = "actions-gen.toggle." }: LocalTogglesOptions = {}): Required<
  Omit<ToggleSource, "ready">
> {
  const listeners = registrations<() => void>();
  /** Choices that could not be saved. Each holds until another tab changes what is stored. */
  const unsaved = new Map<string, { readonly value: boolean | undefined; readonly over: unknown }>();
  const stored = (feature: string): unknown => readStored(prefix + feature);

  function get(feature: string): boolean | undefined {
    const text = stored(feature);
    const kept = unsaved.get(feature);
    if (kept && kept.over === text) return kept.value;
    unsaved.delete(feature);
    return text === "true" ? true : text === "false" ? false : undefined;
  }

  return {
    get,
    set(feature, value) {
      if (value !== undefined && typeof value !== "boolean") {
        throw new TypeError(`The toggle of ${feature} takes true, false or undefined`);
      }
      const before = get(feature);
      if (store(prefix + feature, value?.toString())) unsaved.delete(feature);
      else unsaved.set(feature, { value, over: stored(feature) });
      if (value !== before) for (const listener of listeners.items) listener();
    },
    subscribe(onChange) {
      const remove = listeners.add(onChange);
      const stop = onStorageChange((key) => key.startsWith(prefix), onChange);
      return () => {
        remove();
        stop();
      };
    },
  };
}
