/** A shorter term is not checked for typos, since one wrong letter would make it match too many words. */
const SHORTEST = 4;

export interface Slip {
  /** How much of the text the term stands for. */
  readonly length: number;
  /** Swapped neighbours leave less doubt than a wrong, missing or extra letter. */
  readonly swapped: boolean;
}

/** Whether the text has the term at `start`, but for one slip of the fingers. */
export function slipAt(text: string, start: number, term: string): Slip | undefined {
  if (term.length < SHORTEST || /\d/.test(term)) return undefined;
  let same = 0;
  while (same < term.length && term[same] === text[start + same]) same++;
  const at = start + same;
  const goesOn = (inTerm: number, inText: number): boolean =>
    text.startsWith(term.slice(same + inTerm), at + inText);
  const { length } = term;
  if (term[same] === text[at + 1] && term[same + 1] === text[at] && goesOn(2, 2))
    return { length, swapped: true };
  if (at < text.length && goesOn(1, 1)) return { length, swapped: false };
  if (goesOn(0, 1)) return { length: length + 1, swapped: false };
  return goesOn(1, 0) ? { length: length - 1, swapped: false } : undefined;
}
