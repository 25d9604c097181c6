export const MASK = "[masked]";

/** A shorter secret would blot out parts of ordinary words. */
export const MIN_SEARCHED_LENGTH = 3;

/** This much of a secret gives it away, so it is found even where a message cuts the rest off. */
const HEAD_LENGTH = 24;

/** Finds any number of texts in one pass. */
export interface TextSearch {
  readonly add: (text: string) => void;
  /** Gives the text with every stretch that holds one of them masked. */
  readonly mask: (text: string) => string;
}

function sharedLength(text: string, start: number, secret: string): number {
  let length = 0;
  while (length < secret.length && text[start + length] === secret[length]) length++;
  return length;
}

export function createTextSearch(): TextSearch {
  /** By their first few characters, the lengths of the heads that start so. */
  const headLengths = new Map<string, Set<number>>();
  const byHead = new Map<string, Set<string>>();

  /** Where the longest secret that starts at `start` ends. */
  function endOfMatch(text: string, start: number, maskedUntil: number): number {
    let end = start;
    for (const length of headLengths.get(text.slice(start, start + MIN_SEARCHED_LENGTH)) ?? []) {
      // Comparing again from deep inside a masked stretch would take quadratic time.
      if (start + HEAD_LENGTH < maskedUntil) break;
      for (const secret of byHead.get(text.slice(start, start + length)) ?? []) {
        end = Math.max(end, start + sharedLength(text, start, secret));
      }
    }
    return end;
  }

  function add(text: string): void {
    if (text.length < MIN_SEARCHED_LENGTH) return;
    const [opening, head] = [text.slice(0, MIN_SEARCHED_LENGTH), text.slice(0, HEAD_LENGTH)];
    headLengths.set(opening, (headLengths.get(opening) ?? new Set<number>()).add(head.length));
    byHead.set(head, (byHead.get(head) ?? new Set<string>()).add(text));
  }

  // A secret inside an earlier mask then merges with it, and masking twice changes nothing.
  add(MASK);

  return {
    add,
    mask(text) {
      let masked = "";
      let until = 0;
      for (let start = 0; start < text.length; start++) {
        const end = endOfMatch(text, start, until);
        if (end > start && start >= until) masked += text.slice(until, start) + MASK;
        if (end > start) until = Math.max(until, end);
      }
      return masked + text.slice(until);
    },
  };
}
