/** Text made ready to be searched many times. */
export interface Searchable {
  /** Lower case and without accents, as long as the original. */
  readonly folded: string;
  /** Where its words begin. */
  readonly starts: readonly number[];
}

export interface Match {
  readonly score: number;
  /** The indexes of the matched characters. */
  readonly places: readonly number[];
}

function fold(text: string): string {
  const plain = (character: string): string => {
    const [base = "", ...marks] = character.normalize("NFD");
    return (marks.every((mark) => /\p{M}/u.test(mark)) ? base : character).toLowerCase()[0] ?? character;
  };
  return text.replace(/[^ -~]/g, plain).toLowerCase();
}

export function searchable(text: string): Searchable {
  const words = text.matchAll(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu);
  return { folded: fold(text), starts: Array.from(words, (word) => word.index) };
}

export function termsOf(query: string): string[] {
  return fold(query.normalize()).split(/\s+/).filter(Boolean);
}

/** The term as it stands, at the start of a word if it is anywhere. */
function findWhole({ folded, starts }: Searchable, term: string): Match | undefined {
  const first = folded.indexOf(term);
  if (first < 0) return undefined;
  const start = starts.find((index) => folded.startsWith(term, index));
  const at = start ?? first;
  const score = start === undefined ? 50 : at ? 90 : 100;
  return { score, places: Array.from({ length: term.length }, (_, offset) => at + offset) };
}

/** The term's characters in order, with gaps: `nn` for "New note", `dlt` for "Delete". */
function findScattered({ folded, starts }: Searchable, term: string): Match | undefined {
  // Where each character must be found at the latest, for the rest to fit after it.
  const latest: number[] = [];
  for (let index = term.length, limit = folded.length; index--;) {
    limit = limit ? folded.lastIndexOf(term.charAt(index), limit - 1) : -1;
    if (limit < 0) return undefined;
    latest[index] = limit;
  }
  const places: number[] = [];
  let score = 70;
  let from = 0;
  for (const [index, limit] of latest.entries()) {
    const character = term.charAt(index);
    const adjoins = index > 0 && folded[from] === character;
    const initial = adjoins
      ? from
      : starts.find((at) => at >= from && at <= limit && folded[at] === character);
    const at = initial ?? folded.indexOf(character, from);
    // A letter from the middle of some later word is a coincidence.
    const strays = initial === undefined && (!index || starts.some((start) => start >= from && start < at));
    score -= strays ? 45 : initial === undefined ? 12 : adjoins ? 0 : 2;
    if (!index && at) score -= 6;
    places.push(at);
    from = at + 1;
  }
  return score > 15 ? { score, places } : undefined;
}

/** Every term must be in the title, or failing that stand whole in the other text. Order is free. */
export function match(
  title: Searchable,
  other: () => Searchable,
  terms: readonly string[],
): Match | undefined {
  const places: number[] = [];
  let score = title.folded === terms.join(" ") ? 100 : -title.folded.length / 100;
  for (const term of terms) {
    const whole = findWhole(title, term);
    const scattered = whole && whole.score > 70 ? undefined : findScattered(title, term);
    const found = (scattered?.score ?? 0) > (whole?.score ?? 0) ? scattered : whole;
    if (!found && (findWhole(other(), term)?.score ?? 0) <= 50) return undefined;
    score += found?.score ?? 30;
    places.push(...(found?.places ?? []));
  }
  return { score, places };
}
