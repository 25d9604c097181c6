import type { Route, Segment } from "../../runtime/ground/manifest/binding.js";
import { ANY_REST, CAPTURE, kindOf, LITERAL, MIXED, textsOf } from "../../runtime/ground/urls/segments.js";

const FIRST_BLANK = 0x10_0000;

/** Stands for any text. Each blank of a sample is another private-use character, so that swapped captures show. */
export const BLANK = /[\u{100000}-\u{10FFFD}]/gu;

const longer = (a = "", b = ""): string => (a.length >= b.length ? a : b);

/** The most general text that may match both segments; the matcher has the last word. */
function overlap(segments: readonly Segment[], blank: () => string): string | undefined {
  const literals = segments
    .filter((segment) => kindOf(segment) === LITERAL)
    .map((literal) => textsOf(literal).join(""));
  if (literals.length > 0) return literals.every((text) => text === literals[0]) ? literals[0] : undefined;
  const [first = [], second = []] = segments.filter((segment) => kindOf(segment) === MIXED).map(textsOf);
  const separators = first.join("\0") === second.join("\0") ? [first] : [first, second];
  const inner = separators.flatMap((texts) => texts.slice(1, -1));
  const pieces = [longer(first[0], second[0]), ...inner, longer(first.at(-1), second.at(-1))];
  return pieces.reduce((text, piece) => text + blank() + piece);
}

function lengthsOf(path: readonly Segment[]): [least: number, most: number] {
  const last = kindOf(path.at(-1) ?? "");
  return [last === ANY_REST ? path.length - 1 : path.length, last > CAPTURE ? Infinity : path.length];
}

/** The most general paths that match both patterns, at each length up to one past `longest`. */
export function samplePaths(a: readonly Segment[], b: readonly Segment[], longest: number): string[][] {
  const [[leastA, mostA], [leastB, mostB]] = [lengthsOf(a), lengthsOf(b)];
  const paths: string[][] = [];
  for (let length = Math.max(leastA, leastB); length <= Math.min(mostA, mostB, longest + 1); length++) {
    let blanks = 0;
    const path: string[] = [];
    for (let index = 0; index < length; index++) {
      const text = overlap([a[index] ?? "*", b[index] ?? "*"], () =>
        String.fromCodePoint(FIRST_BLANK + blanks++),
      );
      if (text === undefined) return paths;
      path.push(text);
    }
    paths.push(path);
  }
  return paths;
}

interface Branch {
  readonly literals: Map<string, Branch>;
  /** Where every other kind of segment leads. */
  others?: Branch;
  /** The paths that end here, or take the rest from here. */
  readonly paths: (readonly Segment[])[];
}

const literalOf = (segment: Segment): string | undefined =>
  kindOf(segment) === LITERAL ? textsOf(segment).join("") : undefined;

const createBranch = (): Branch => ({ literals: new Map(), paths: [] });

/** Makes a search for the paths whose literals do not clash with a given one's, which spares trying every pair. */
export function rivalFinder(
  entries: readonly { readonly route: Route }[],
): (path: readonly Segment[]) => (readonly Segment[])[] {
  const root = createBranch();
  for (const { route } of entries) {
    let branch = root;
    for (const text of route.path.filter((segment) => kindOf(segment) <= CAPTURE).map(literalOf)) {
      const next = (text === undefined ? branch.others : branch.literals.get(text)) ?? createBranch();
      if (text === undefined) branch.others = next;
      else branch.literals.set(text, next);
      branch = next;
    }
    branch.paths.push(route.path);
  }
  return (path) => {
    const found: Branch[][] = [[root]];
    const [, most] = lengthsOf(path);
    for (const [index, level] of found.entries()) {
      if (index >= most || level.length === 0) break;
      const text = literalOf(path[index] ?? "*");
      found.push(
        level.flatMap(({ literals, others }) =>
          [...(text === undefined ? literals.values() : [literals.get(text)]), others].filter(
            (next) => next !== undefined,
          ),
        ),
      );
    }
    return found.flat().flatMap(({ paths }) => paths);
  };
}
