export const MASK = "[masked]";

/** A shorter secret would blot out parts of ordinary words, so it is known only by its field's name. */
const MIN_SEARCHED_LENGTH = 3;

/** A character that no text should hold. It keeps one secret from being found in the mask of another. */
const GAP = "\uffff";

/** The values that one call's sensitive fields hold, so that they can be masked wherever they turn up. */
export interface Secrets {
  readonly add: (value: unknown, key: string) => void;
  /** Gives the mask for a secret, text with its secrets masked, and anything else as it is. */
  readonly mask: (value: unknown, key: string) => unknown;
}

/** The ways that errors tend to quote text: as it is, as JSON, and in a URL's path or query. */
function spellingsOf(text: string): string[] {
  if (/\p{Cs}/u.test(text)) return [text, JSON.stringify(text).slice(1, -1)];
  const inPath = encodeURIComponent(text);
  const inQuery = inPath.replace(/[!'()~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
  return [text, JSON.stringify(text).slice(1, -1), inPath, encodeURI(text), inQuery.replaceAll("%20", "+")];
}

export function collectSecrets(): Secrets {
  const values = new Set<unknown>();
  const valuesByKey = new Map<string, Set<unknown>>();
  const texts = new Set<string>();
  let longestFirst: string[] | undefined;

  return {
    add(secret, key) {
      if (key) valuesByKey.set(key, (valuesByKey.get(key) ?? new Set()).add(secret));
      const parts = new Set([secret]);
      for (const part of parts) {
        if (typeof part === "object" && part) {
          values.add(part);
          if (!ArrayBuffer.isView(part)) for (const inner of Object.values(part)) parts.add(inner);
        } else if (
          (typeof part === "string" || typeof part === "number") &&
          String(part).length >= MIN_SEARCHED_LENGTH
        ) {
          values.add(part);
          for (const spelling of spellingsOf(String(part))) texts.add(spelling);
        }
      }
    },
    mask(value, key) {
      if (values.has(value) || valuesByKey.get(key)?.has(value)) return MASK;
      if (typeof value !== "string" || !texts.size) return value;
      longestFirst ??= [...texts].sort((a, b) => b.length - a.length);
      const pieces = value.split(MASK).join(GAP);
      return longestFirst
        .reduce((text, secret) => text.replaceAll(secret, GAP), pieces)
        .replaceAll(GAP, MASK);
    },
  };
}
