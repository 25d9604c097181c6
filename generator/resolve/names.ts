import { capitalise } from "../../schema/model/names.js";
import type { Place } from "../../schema/model/places.js";
import { quote, type Report } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import type { Scope } from "./scope.js";

export function camelCase(key: string): string {
  return key.replace(/[-_]+(.?)/g, (_, next: string) => next.toUpperCase());
}

/** The title of a declaration that gives none: `openHEADFile` and `get-zen` become "Open HEAD file" and "Get zen". */
export function defaultTitle(key: string): string {
  const words = key
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1 $2")
    .split(/[-_ ]+/)
    .map((word) => (/^[A-Z][a-z\d]*$/.test(word) ? word.toLowerCase() : word));
  return capitalise(words.join(" ").trim());
}

export interface Claimant {
  readonly key: string;
  readonly place: Place;
}

/** Makes a function that records who claims a name. If the name is taken, it gives the first claimant. */
export function createClaims<Holder = Claimant>(): (name: string, claimant: Holder) => Holder | undefined {
  const holders = new Map<string, Holder>();
  return (name, claimant) => {
    const holder = holders.get(name);
    if (holder === undefined) holders.set(name, claimant);
    return holder;
  };
}

/** Makes the check that the keys of one namespace have a name each in code. */
export function codeNameChecker(report: Report): (noun: string, claimant: Claimant) => boolean {
  const claim = createClaims<Claimant & { noun: string }>();
  return (noun, { key, place }) => {
    const name = camelCase(key);
    const other = claim(name, { key, place, noun });
    if (!other) return true;
    if (other.key === key && other.noun === noun) {
      report("duplicate", place, `The ${noun} ${quote(key)} is declared twice.`, other.place);
    } else {
      const both = `The ${noun} ${quote(key)} and the ${other.noun} ${quote(other.key)}`;
      report("name-clash", place, `${both} would both be ${quote(name)} in code. Rename one.`, other.place);
    }
    return false;
  };
}

/** The text of a name that must not be empty. */
export function nameIn(node: Located, scope: Pick<Scope, "report">): string {
  if (!node.text.trim()) scope.report("invalid-value", node, "This name is empty. Give one, or remove it.");
  return node.text;
}
