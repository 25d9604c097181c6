import { unescapeOnce } from "./escapes.js";

export const MASK = "[masked]";

/** A shorter secret would blot out parts of ordinary words. */
export const MIN_SEARCHED_LENGTH = 3;

/** This much of a secret gives it away, so it is found even where a message cuts the rest off. */
const HEAD_LENGTH = 24;

/** How many layers of escapes are undone: enough for JSON, inside a URL, inside another URL's query. */
const MAX_LAYERS = 3;

/** Finds any number of texts, however they are escaped, in time that hardly depends on how many they are. */
export interface TextSearch {
  readonly add: (text: string) => void;
  /** Gives the text with every stretch that holds one of them masked. */
  readonly mask: (text: string) => string;
}

type Stretch = readonly [start: number, end: number];

/** The texts that share a head. */
interface Family {
  readonly texts: Set<string>;
  sorted: string[] | undefined;
}

/** A query spells a space as `+`. */
const fold = (text: string): string => text.replaceAll("+", " ");

function sharedLength(text: string, other = ""): number {
  let length = 0;
  while (length < other.length && text[length] === other[length]) length++;
  return length;
}

/** The text that shares most with `rest` is one of its two neighbours in sorted order. */
function longestShared(family: Family, rest: string): number {
  const sorted = (family.sorted ??= [...family.texts].sort());
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as string) < rest) low = middle + 1;
    else high = middle;
  }
  return Math.max(sharedLength(rest, sorted[low - 1]), sharedLength(rest, sorted[low]));
}

export function createTextSearch(): TextSearch {
  /** By their first few characters, the lengths of the heads that start so. */
  const headLengths = new Map<string, Set<number>>();
  const families = new Map<string, Family>();

  function addSpelling(text: string): void {
    if (text.length < MIN_SEARCHED_LENGTH) return;
    const [opening, head] = [text.slice(0, MIN_SEARCHED_LENGTH), text.slice(0, HEAD_LENGTH)];
    headLengths.set(opening, (headLengths.get(opening) ?? new Set<number>()).add(head.length));
    families.set(head, {
      texts: (families.get(head)?.texts ?? new Set<string>()).add(text),
      sorted: undefined,
    });
  }

  /** An encoder may leave alone what already looks like an escape, so a secret is also known with its own undone. */
  function add(text: string, layers = MAX_LAYERS): void {
    addSpelling(fold(text));
    addSpelling(fold(text.trim()));
    // A last backslash may be read as escaping whatever follows the secret.
    if (text.endsWith("\\")) addSpelling(fold(text.slice(0, -1)));
    const inner = layers && unescapeOnce(text);
    if (inner) add(inner.text, layers - 1);
  }

  function findPlain(text: string): Stretch[] {
    const found: Stretch[] = [];
    let until = 0;
    // Starting again from deep inside a stretch would take quadratic time.
    for (let start = 0; start < text.length; start = Math.max(start + 1, until - HEAD_LENGTH)) {
      for (const length of headLengths.get(text.slice(start, start + MIN_SEARCHED_LENGTH)) ?? []) {
        const family = start + length <= text.length && families.get(text.slice(start, start + length));
        const end = family
          ? start + (length < HEAD_LENGTH ? length : longestShared(family, text.slice(start)))
          : 0;
        if (end > until) found.push([start, (until = end)]);
      }
    }
    return found;
  }

  function find(text: string, layers: number): Stretch[] {
    const inner = layers && unescapeOnce(text);
    const plain = findPlain(fold(text));
    if (!inner) return plain;
    const placeOf = (index: number): number => inner.origins[index] as number;
    return [
      ...plain,
      ...find(inner.text, layers - 1).map(([start, end]): Stretch => [placeOf(start), placeOf(end)]),
    ];
  }

  // A secret inside an earlier mask then merges with it, and masking twice changes nothing.
  add(MASK);

  return {
    add: (text) => add(text),
    mask(text) {
      let masked = "";
      let until = 0;
      for (const [start, end] of find(text, MAX_LAYERS).sort(([a], [b]) => a - b)) {
        if (start >= until) masked += text.slice(until, start) + MASK;
        until = Math.max(until, end);
      }
      return masked + text.slice(until);
    },
  };
}
