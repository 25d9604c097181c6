// A condition as VS Code has it: the left of a test is always a key, and the right always text.

export type Ordering = "<" | "<=" | ">" | ">=";

export type KeyTest = { readonly key: string } & (
  | { readonly kind: "truthy" }
  | { readonly kind: "equals"; readonly value: string | number }
  | { readonly kind: "order"; readonly operator: Ordering; readonly value: number }
  | { readonly kind: "in"; readonly collection: string }
  | { readonly kind: "matches"; readonly source: string; readonly flags: string }
);

export type Clause =
  | KeyTest
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "not"; readonly operand: Clause }
  | { readonly kind: "&&" | "||"; readonly operands: readonly Clause[] };

/** The characters that may stand outside quotes. */
export const WORD = /[\p{L}\w<>./\\:*?+[\]^,#@;"%$-]+/u;

const WHOLE_WORD = new RegExp(`^(?![/<>]|(?:true|false|in|not)$)${WORD.source}$`, "u");

export const isKeyName = (name: string): boolean => WHOLE_WORD.test(name);

const OPPOSITES = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

export const constant = (value: boolean): Clause => ({ kind: "constant", value });

export const truthy = (key: string): Clause => ({ kind: "truthy", key });

export const equals = (key: string, value: string | number): Clause => ({ kind: "equals", key, value });

/** VS Code negates `n > 1` as `n <= 1`, although both are false while `n` is not set. */
export function not(operand: Clause): Clause {
  if (operand.kind === "constant") return constant(!operand.value);
  if (operand.kind === "order") return { ...operand, operator: OPPOSITES[operand.operator] };
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

export function join(kind: "&&" | "||", parts: readonly Clause[]): Clause {
  const decisive = kind === "||";
  if (parts.some((part) => part.kind === "constant" && part.value === decisive)) return constant(decisive);
  const flat = parts.flatMap((part) =>
    part.kind === kind ? part.operands : part.kind === "constant" ? [] : part,
  );
  const operands = [...new Map(flat.map((part) => [printClause(part), part])).values()];
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? constant(!decisive));
}

export const allOf = (...parts: readonly Clause[]): Clause => join("&&", parts);

export const anyOf = (...parts: readonly Clause[]): Clause => join("||", parts);

/** The number that is written just so, if there is one. */
export const numberIn = (text: string): number | undefined =>
  Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : undefined;

/**
 * Whether a test of one key passes while the key is not set. `negated` says that an odd number of `!` stand around
 * it, and `blank` is what a regular expression then sees.
 */
export function holdsUnset(clause: Clause, negated: boolean, blank = "undefined"): boolean {
  switch (clause.kind) {
    case "constant":
      return clause.value;
    case "not":
      return !holdsUnset(clause.operand, !negated, blank);
    case "&&":
      return clause.operands.every((operand) => holdsUnset(operand, negated, blank));
    case "||":
      return clause.operands.some((operand) => holdsUnset(operand, negated, blank));
    case "order":
      return negated;
    case "matches":
      return new RegExp(clause.source, clause.flags).test(blank);
    default:
      return false;
  }
}

function printTest(test: KeyTest, negated: boolean): string {
  const { key } = test;
  switch (test.kind) {
    case "truthy":
      return negated ? `!${key}` : key;
    case "equals":
      return `${key} ${negated ? "!=" : "=="} ${typeof test.value === "number" ? test.value : `'${test.value}'`}`;
    case "in": {
      const { collection } = test;
      return `${key} ${negated ? "not in" : "in"} ${isKeyName(collection) ? collection : `'${collection}'`}`;
    }
    case "order":
      return `${key} ${negated ? OPPOSITES[test.operator] : test.operator} ${test.value}`;
    case "matches": {
      const text = `${key} =~ /${test.source}/${test.flags}`;
      return negated ? `!(${text})` : text;
    }
  }
}

export function printClause(clause: Clause): string {
  if ("key" in clause) return printTest(clause, false);
  if (clause.kind === "constant") return String(clause.value);
  if (clause.kind === "not")
    return "key" in clause.operand ? printTest(clause.operand, true) : `!(${printClause(clause.operand)})`;
  return clause.operands
    .map((operand) => ("operands" in operand ? `(${printClause(operand)})` : printClause(operand)))
    .join(` ${clause.kind} `);
}
