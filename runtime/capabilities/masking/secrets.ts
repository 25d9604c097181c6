import { createTextSearch, MASK, MIN_SEARCHED_LENGTH } from "./text-search.js";

/** What one tree of calls must keep to itself, so that it can be masked wherever it turns up. */
export interface Secrets {
  /** Adds a value that was found under `key`, but not its members. */
  readonly add: (value: unknown, key: string) => void;
  /** Gives the mask for a secret, text with its secrets masked, and anything else as it is. */
  readonly mask: (value: unknown, key: string) => unknown;
  /** The names of the app's own types, by their values. */
  readonly ownTypes: WeakMap<object, string>;
}

export function collectSecrets(): Secrets {
  const objects = new WeakSet<object>();
  const scalars = new Set<unknown>();
  /** Secrets that are too short to search for in text. They are masked only under the key where they were found. */
  const shortByKey = new Map<string, Set<unknown>>();
  const search = createTextSearch();

  return {
    ownTypes: new WeakMap(),
    add(value, key) {
      if (typeof value === "object" && value) return void objects.add(value);
      const isText = ["string", "number", "bigint"].includes(typeof value);
      const text = isText ? String(value as string) : "";
      if (text.length < MIN_SEARCHED_LENGTH) {
        if (key) shortByKey.set(key, (shortByKey.get(key) ?? new Set()).add(value));
      } else if (!scalars.has(text)) {
        scalars.add(text);
        search.add(text);
      }
    },
    mask(value, key) {
      if (shortByKey.get(key)?.has(value)) return MASK;
      if (typeof value === "object") return value && objects.has(value) ? MASK : value;
      if (!scalars.size || value === undefined || typeof value === "boolean" || typeof value === "function")
        return value;
      const text = String(value as string | number | bigint | symbol);
      if (typeof value === "number") return scalars.has(text) ? MASK : value;
      const masked = search.mask(text);
      return masked === text ? value : masked;
    },
  };
}
