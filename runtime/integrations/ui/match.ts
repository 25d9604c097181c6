import { fold, placesInOriginal, type Folded } from "../../ground/fold-text.js";
import { slipAt } from "./typos.js";

/** Text made ready to be searched many times. */
export interface Searchable extends Folded {
  /** Where its words begin, once folded. */
  readonly starts: readonly number[];
  /** The first letter of each. */
  readonly initials: string;
  readonly letters: number;
}

interface Term {
  readonly text: string;
  readonly letters: number;
  /** No title has it as it stands, so it may be mistyped. */
  readonly doubtful: boolean;
}

/** What was typed, made ready to be tried on many texts. */
export interface Query {
  readonly terms: readonly Term[];
  /** The terms as one text, which a title may equal. */
  readonly whole: string;
}

export interface Match {
  readonly score: number;
  /** The indexes of the matched characters, in order. */
  readonly places: readonly number[];
}

/** A bit for each letter that a text has, by which most texts are ruled out at once. Letters 32 apart share a bit. */
function lettersOf(text: string): number {
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits |= 1 << (text.charCodeAt(at) % 32);
  return bits;
}

const mayHave = (text: Searchable, { letters }: Term): boolean => (text.letters & letters) === letters;

export function searchable(text: string): Searchable {
  const { folded, origins } = fold(text);
  const words = text.matchAll(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu);
  const starts = Array.from(words, ({ index }) => origins?.indexOf(index) ?? index).filter((at) => at >= 0);
  const initials = starts.map((at) => folded.charAt(at)).join("");
  return { folded, ...(origins && { origins }), starts, initials, letters: lettersOf(folded) };
}

export function queryOf(typed: string, isInTitle: (term: string) => boolean): Query {
  const texts = fold(typed.normalize()).folded.split(/\s+/).filter(Boolean);
  const terms = texts.map((text) => ({
    text,
    letters: lettersOf(text),
    doubtful: !isInTitle(text),
  }));
  return { terms, whole: texts.join(" ") };
}

function run(from: number, length: number): number[] {
  const places: number[] = [];
  for (let at = from; at < from + length; at++) places.push(at);
  return places;
}

/** The term as it stands, at the start of a word if it is anywhere. */
function findWhole({ folded, starts }: Searchable, term: string): Match | undefined {
  const first = folded.indexOf(term);
  if (first < 0) return undefined;
  const start = starts.find((index) => folded.startsWith(term, index));
  const at = start ?? first;
  const isWord = !/[\p{L}\p{N}]/u.test(folded.charAt(at + term.length));
  const score = start === undefined ? 50 : !at ? 100 : isWord ? 96 : 90;
  return { score, places: run(at, term.length) };
}

/** The initials of words that stand together: `pr` for "Pull Request". */
function findInitials({ starts, initials }: Searchable, term: string): Match | undefined {
  const first = term.length > 1 ? initials.indexOf(term) : -1;
  return first < 0 ? undefined : { score: 94, places: starts.slice(first, first + term.length) };
}

/** A word that starts with the term but for a slip: `brnach` for "Branch". */
function findMistyped({ folded, starts }: Searchable, term: string): Match | undefined {
  let found: Match | undefined;
  for (const at of starts) {
    const slip = slipAt(folded, at, term);
    if (slip) found = better(found, { score: slip.swapped ? 69 : 55, places: run(at, slip.length) });
  }
  return found;
}

/** The first, unless the second scores higher. */
const better = (a: Match | undefined, b: Match | undefined): Match | undefined =>
  b && b.score > (a?.score ?? 0) ? b : a;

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

/** What an action is found by. */
export interface Texts {
  readonly title: Searchable;
  readonly keywords?: Searchable | undefined;
  readonly other?: Searchable | undefined;
}

const startsWord = (text: Searchable | undefined, term: Term): boolean =>
  !!text && mayHave(text, term) && (findWhole(text, term.text)?.score ?? 0) > 50;

/** A keyword counts for less than a word of the title, and for more than any guess at one. */
const BY_KEYWORD: Match = { score: 72, places: [] };

function findTerm(title: Searchable, keywords: Searchable | undefined, term: Term): Match | undefined {
  const { text, doubtful } = term;
  const isPossible = mayHave(title, term);
  let found = isPossible ? better(findWhole(title, text), findInitials(title, text)) : undefined;
  if (found && found.score > 70) return found;
  if (startsWord(keywords, term)) found = better(found, BY_KEYWORD);
  if (isPossible) found = better(found, findScattered(title, text));
  return doubtful ? better(found, findMistyped(title, text)) : found;
}

/** Every term must be in the title, or failing that start a word of the other texts. Order is free. */
export function match({ title, keywords, other }: Texts, { terms, whole }: Query): Match | undefined {
  const places: number[] = [];
  let score = title.folded === whole ? 100 : -title.folded.length / 100;
  for (const term of terms) {
    const found = findTerm(title, keywords, term);
    if (!found && !startsWord(other, term)) return undefined;
    score += found?.score ?? 30;
    if (found) places.push(...found.places);
  }
  // Several terms that leave no word over have named the whole title.
  if (terms.length > 1 && title.starts.every((at) => places.includes(at))) score += 10;
  // One term's places are in order already.
  const inOrder = terms.length > 1 ? [...new Set(places)].sort((a, b) => a - b) : places;
  return { score, places: placesInOriginal(title, inOrder) };
}

/** Each item with how well its title matches, if it does. */
export function matchTitles<Item extends { readonly title: string }>(
  items: readonly Item[],
  typed: string,
): { readonly item: Item; readonly found: Match | undefined }[] {
  if (!typed.trim()) return items.map((item) => ({ item, found: { score: 0, places: [] } }));
  const titles = items.map(({ title }) => searchable(title));
  const query = queryOf(typed, (term) => titles.some(({ folded }) => folded.includes(term)));
  return items.map((item, index) => ({ item, found: match({ title: titles[index] as Searchable }, query) }));
}
