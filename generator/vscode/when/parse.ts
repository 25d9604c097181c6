// Reads a condition as VS Code does, quirks included. Tests compare it with VS Code's own parser.

import { MAX_NESTING } from "../../read/allowance.js";
import { constant, equals, join, not, numberIn, truthy, WORD, type Clause, type Ordering } from "./clause.js";

/** A character that starts none of these is passed over. */
const TOKEN = new RegExp(
  [
    /[!=]==?|=~|[<>]=?|&&|\|\||[()!]/,
    /'[^']*'/,
    /\/(?:\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^/\\[])*\/[igsmyu]*/,
    /['/][^]*|[=&|]/,
    WORD,
  ]
    .map(({ source }) => `(${source})`)
    .join("|"),
  "gu",
);

const KINDS = ["symbol", "quoted", "regex", "stray", "word"] as const;

interface Token {
  readonly kind: (typeof KINDS)[number];
  readonly text: string;
}

function scan(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(([whole, ...groups]) => {
    const kind = KINDS[groups.findIndex(Boolean)] ?? "stray";
    if (kind === "quoted") return { kind, text: whole.slice(1, -1) };
    return { kind: /^(true|false|in|not)$/.test(whole) ? "symbol" : kind, text: whole };
  });
}

class Malformed extends Error {}

function matching(key: string, token: Token | undefined): Clause {
  if (token?.kind !== "regex") throw new Malformed();
  const end = token.text.lastIndexOf("/");
  const [source, flags] = [
    token.text.slice(1, end) || "(?:)",
    token.text.slice(end + 1).replace(/[gy]/g, ""),
  ];
  try {
    RegExp(source, flags);
  } catch {
    throw new Malformed();
  }
  return { kind: "matches", key, source, flags };
}

function ordering(key: string, operator: Ordering, text: string, negated: boolean): Clause {
  const value = parseFloat(text);
  // In VS Code, ordering against something that is not a number is false, and so is its negation.
  if (Number.isNaN(value)) return constant(negated);
  return {
    kind: "order",
    key,
    operator,
    value: Math.max(Math.min(value, Number.MAX_VALUE), -Number.MAX_VALUE),
  };
}

/** Gives nothing for what VS Code cannot read, which it takes for no condition at all. */
export function parseClause(text: string): Clause | undefined {
  const tokens = scan(text).reverse();

  function take<const Text extends string>(...symbols: Text[]): Text | undefined {
    const next = tokens.at(-1);
    const found = symbols.find((symbol) => next?.kind === "symbol" && next.text === symbol);
    if (found) tokens.pop();
    return found;
  }

  function takeText(kind: "word" | "quoted"): string | undefined {
    return tokens.at(-1)?.kind === kind ? tokens.pop()?.text : undefined;
  }

  const value = (): string => takeText("word") ?? takeText("quoted") ?? take("true", "false", "in") ?? "";

  function equality(key: string): Clause {
    const truth = take("true", "false");
    if (truth) return truth === "true" ? truthy(key) : not(truthy(key));
    const written = value();
    return equals(key, numberIn(written) ?? written);
  }

  function membership(key: string): Clause {
    const collection = value();
    return collection.trim() ? { kind: "in", key, collection } : constant(false);
  }

  function test(key: string, negated: boolean): Clause {
    if (take("=~")) return matching(key, tokens.pop());
    if (take("==", "===")) return equality(key);
    if (take("!=", "!==")) return not(equality(key));
    if (take("in")) return membership(key);
    if (take("not")) {
      if (!take("in")) throw new Malformed();
      return not(membership(key));
    }
    const operator = take("<", "<=", ">", ">=");
    return operator ? ordering(key, operator, value(), negated) : truthy(key);
  }

  function term(negated: boolean, depth: number): Clause {
    const isNegation = !!take("!");
    const finish = (clause: Clause): Clause => (isNegation ? not(clause) : clause);
    const truth = take("true", "false");
    if (truth) return finish(constant(truth === "true"));
    if (take("(")) {
      if (depth > MAX_NESTING) throw new Malformed();
      const inner = chain("||", negated !== isNegation, depth + 1);
      if (!take(")")) throw new Malformed();
      return finish(inner);
    }
    const key = takeText("word");
    if (key === undefined) throw new Malformed();
    return isNegation ? not(truthy(key)) : test(key, negated);
  }

  function chain(kind: "&&" | "||", negated: boolean, depth: number): Clause {
    const parts: Clause[] = [];
    do parts.push(kind === "||" ? chain("&&", negated, depth) : term(negated, depth));
    while (take(kind));
    return join(kind, parts);
  }

  try {
    const clause = chain("||", false, 0);
    return tokens.length === 0 ? clause : undefined;
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}
