import { getHeapStatistics } from "node:v8";

/** Past a limit, where reading on would only waste time and memory. */
export class LimitError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

export const MAX_NESTING = 64;

/** The fewest tokens that a written value takes: the parser's marker, the text and a separator. */
export const TOKENS_PER_VALUE = 3;

const SEPARATORS = /[/|&[]/g;

/** URL patterns, conditions and types are parsed later, so each of their parts counts as a value too. */
export const tokensInside = (text: string): number =>
  (text.length - text.replace(SEPARATORS, "").length) * TOKENS_PER_VALUE;

/** What a whole manifest may hold for each MiB of Node's heap. Measured, with about a third to spare. */
const PER_MIB = { tokens: 2500, characters: 25_000, declarations: 200 };

const NOUNS = {
  tokens: "tokens",
  characters: "characters, counting what aliases, ids and defaults repeat",
  declarations: "features, actions, types, context keys, products and menus",
};

export type Measure = keyof typeof PER_MIB;

const MEASURES = Object.keys(PER_MIB) as Measure[];

export type Spending = Record<Measure, number>;

/** The heap's size without its young generation, as `--max-old-space-size` gives it. */
export const heapMebibytes = (): number =>
  Math.max(Math.floor(getHeapStatistics().heap_size_limit / 2 ** 20) - 48, 16);

/** What is left of the limits on a manifest and all that it includes. */
export interface Allowance {
  readonly spent: Spending;
  /** Throws `AllowanceError` once past the limit. */
  readonly spend: (measure: Measure, amount: number, offset: number) => void;
  readonly since: (before: Spending) => Spending;
  readonly left: (measure: Measure) => number;
  /** Spends all of it or nothing, and says which. */
  readonly spendIfLeft: (spending: Spending) => boolean;
}

/** Past a limit that all files share. The same file might be read well on its own, so the result is not cached. */
export class AllowanceError extends LimitError {}

export function createAllowance(): Allowance {
  const heap = heapMebibytes();
  const spent = { tokens: 0, characters: 0, declarations: 0 };
  const left = (measure: Measure): number => PER_MIB[measure] * heap - spent[measure];
  return {
    spent,
    left,
    since: (before) => ({
      tokens: spent.tokens - before.tokens,
      characters: spent.characters - before.characters,
      declarations: spent.declarations - before.declarations,
    }),
    spendIfLeft(spending) {
      const fits = MEASURES.every((measure) => spending[measure] <= left(measure));
      if (fits) for (const measure of MEASURES) spent[measure] += spending[measure];
      return fits;
    },
    spend(measure, amount, offset) {
      const limit = PER_MIB[measure] * heap;
      if ((spent[measure] += amount) <= limit) return;
      throw new AllowanceError(
        `The manifest passes the limit of ${limit.toLocaleString("en-US")} ${NOUNS[measure]}, which is what Node's heap of ${heap} MiB can build. Split it into separate manifests, or set NODE_OPTIONS=--max-old-space-size=${heap * 2}.`,
        offset,
      );
    },
  };
}
