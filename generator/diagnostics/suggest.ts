import { distance } from "fastest-levenshtein";
import { quote } from "./problem.js";

const MAX_LISTED = 12;

const sortedLetters = (word: string): string => word.split("").sort().join("");

/** The candidate that the word is most likely a misspelling of. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 200) return undefined;
  // Folds the full-width letters that an input method may have typed.
  const typed = word.normalize("NFKC").toLowerCase();
  let best: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(typed.length / 3))) + 1;
  for (const candidate of candidates) {
    const wanted = candidate.toLowerCase();
    let steps = distance(typed, wanted);
    // Two swapped letters are one slip, and so is a word cut short.
    if (steps === 2 && sortedLetters(typed) === sortedLetters(wanted)) steps = 1;
    if (typed.length >= 3 && wanted.startsWith(typed)) steps = Math.min(steps, 1);
    if (steps < least && steps < typed.length) [best, least] = [candidate, steps];
  }
  return best;
}

type Names = readonly string[] | ReadonlySet<string> | ReadonlyMap<string, unknown>;

/** Thousands of mistakes among thousands of names would take quadratic time, so only the first get a guess. */
const MANY_NAMES = 200;
const MAX_GUESSES_AMONG_MANY = 200;
const guesses = new WeakMap<Names, number>();

/** A sentence to append to a message: the likely word, or else the choices if they are few. */
export function suggestion(word: string, names: Names, otherwise = ""): string {
  const fallback = otherwise && ` ${otherwise}`;
  const made = guesses.get(names) ?? 0;
  if (made === MAX_GUESSES_AMONG_MANY) return fallback;
  const choices = "has" in names ? [...names.keys()] : names;
  if (choices.length > MANY_NAMES) guesses.set(names, made + 1);
  const likely = closest(word, choices);
  if (likely !== undefined) return ` Did you mean ${quote(likely)}?`;
  return choices.length > 0 && choices.length <= MAX_LISTED
    ? ` Choose from: ${choices.join(", ")}.`
    : fallback;
}
