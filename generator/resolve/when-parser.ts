import type { Scalar } from "../../runtime/ground/shapes/shape.js";
import type { Comparison } from "../../schema/model/model.js";
import { causeOf, quote } from "../diagnostics/problem.js";
import { MAX_NESTING } from "../read/allowance.js";
import { SyntaxFault } from "./syntax-fault.js";

/** A `when` expression as written, with offsets into its text. */
export type Term = { readonly from: number; readonly to: number } & (
  | { readonly kind: "literal"; readonly value: Scalar }
  | { readonly kind: "path"; readonly names: readonly string[] }
  | { readonly kind: "not"; readonly operand: Term }
  | { readonly kind: "&&" | "||"; readonly operands: readonly Term[] }
  | { readonly kind: "compare"; readonly operator: Comparison; readonly left: Term; readonly right: Term }
  | { readonly kind: "in"; readonly negated: boolean; readonly left: Term; readonly right: Term | ValueList }
  | { readonly kind: "matches"; readonly left: Term; readonly source: string; readonly flags: string }
);

export type Literal = Term & { readonly kind: "literal" };

export interface ValueList {
  readonly kind: "list";
  readonly items: readonly Literal[];
}

const COMPARISON = /[=!]=(?!=)|[<>]=?/y;
const MEMBERSHIP = /(?:not\s+)?in(?![\p{L}\p{N}_$.-])/uy;
/** If `in` or `not in` follows the word `not`, that word is a context key and not an operator. */
const MEMBERSHIP_AHEAD = /^\s+(?:not\s+)?in(?:\s*\[|\s+[\p{L}_$])/u;
const REGEX = /\/(?:[^\\/[]|\\[^]|\[(?:[^\\\]]|\\[^])*\])+\/\w*/y;
const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/iy;
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y;
const PATH = /[\p{L}_$][\p{L}\p{N}_$-]*(?:\.[\p{L}\p{N}_$-]+)*/uy;

const CONSTANTS = new Map<string, Scalar>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

const FOREIGN_OPERATORS = new Map(
  Object.entries({
    "===": "==",
    "!==": "!=",
    "=": "==",
    "&": "&&",
    "|": "||",
    and: "&&",
    or: "||",
    "~=": "=~",
    "~": "=~",
    matches: "=~",
    IN: "in",
    not: "not in",
  }),
);

/** Throws `SyntaxFault`, whose message is a phrase that can follow a colon. */
export function parseWhen(text: string): Term {
  let at = 0;

  function take(token: RegExp | string): string | undefined {
    while (/\s/.test(text[at] ?? "")) at++;
    let found: string | undefined;
    if (typeof token === "string") found = text.startsWith(token, at) ? token : undefined;
    else {
      token.lastIndex = at;
      found = token.exec(text)?.[0];
    }
    at += found?.length ?? 0;
    return found;
  }

  function unexpected(wanted: string): SyntaxFault {
    const [found] = /^(?:[=!&|<>~]+|\w+|[^])/u.exec(text.slice(at)) ?? [];
    if (!found) return new SyntaxFault(`expected ${wanted} at the end.`, Math.max(at - 1, 0));
    if (found === "!~") return new SyntaxFault("write !(… =~ /…/) instead of !~.", at, at + 2);
    if (found === "[" && wanted.includes("value"))
      return new SyntaxFault("a list can only follow in or not in.", at);
    const ours = FOREIGN_OPERATORS.get(found);
    const message = ours ? `write ${ours} instead of ${found}.` : `expected ${wanted}, not ${quote(found)}.`;
    return new SyntaxFault(
      /["']/.test(found) && wanted.includes("value") ? "a quote is not closed." : message,
      at,
      at + found.length,
    );
  }

  function operand(depth: number): Term {
    take("");
    const from = at;
    if (depth > MAX_NESTING) throw new SyntaxFault(`it nests deeper than ${MAX_NESTING} levels.`, at);
    if (take("!")) {
      const inner = operand(depth + 1);
      return { kind: "not", operand: inner, from, to: inner.to };
    }
    if (take("(")) {
      const inner = chain("||", depth + 1);
      if (!take(")")) throw unexpected(")");
      return inner;
    }
    const number = take(NUMBER);
    if (number && !Number.isFinite(Number(number)))
      throw new SyntaxFault("this number is too large.", from, at);
    if (number) return { kind: "literal", value: Number(number), from, to: at };
    const string = take(STRING);
    if (string)
      return { kind: "literal", value: string.slice(1, -1).replace(/\\(["'\\])/g, "$1"), from, to: at };
    const path = take(PATH);
    if (!path) throw unexpected("a context key or a value");
    if (path === "not" && /^\s*[\p{L}(]/u.test(text.slice(at)) && !MEMBERSHIP_AHEAD.test(text.slice(at)))
      throw new SyntaxFault("write ! instead of not.", from, at);
    const constant = CONSTANTS.get(path);
    if (constant !== undefined) return { kind: "literal", value: constant, from, to: at };
    return { kind: "path", names: path.split("."), from, to: at };
  }

  function valueList(depth: number): ValueList {
    const items: Literal[] = [];
    while (!take("]")) {
      const item = operand(depth);
      if (item.kind !== "literal") {
        const advice = item.kind === "path" ? ` If this is text, quote it: '${item.names.join(".")}'.` : "";
        throw new SyntaxFault(
          `a list holds only quoted text, numbers, true and false.${advice}`,
          item.from,
          item.to,
        );
      }
      items.push(item);
      if (!take(",") && text[at] !== "]") throw unexpected(", or ]");
    }
    return { kind: "list", items };
  }

  function regex(): { source: string; flags: string } {
    take("");
    const from = at;
    const written = take(REGEX);
    if (!written) {
      const isOpen = text[at] === "/" && text[at + 1] !== "/";
      const problem = isOpen
        ? "the regular expression is not closed."
        : "after =~ comes a regular expression, as in /^draft/i.";
      throw new SyntaxFault(problem, Math.min(at, text.length - 1), text.length);
    }
    const end = written.lastIndexOf("/");
    const [source, flags] = [written.slice(1, end), written.slice(end + 1)];
    try {
      RegExp(source, flags);
    } catch (error) {
      const cause = causeOf(error).startsWith("Invalid flags")
        ? `it cannot have the flags ${quote(flags)}`
        : causeOf(error).split(": ").at(-1);
      throw new SyntaxFault(`the regular expression is malformed: ${cause}.`, from, at);
    }
    // These are about where a match was found, which would make one test depend on the last.
    return { source, flags: flags.replace(/[dgy]/g, "") };
  }

  function relation(left: Term, depth: number): Term | undefined {
    const { from } = left;
    if (take("=~")) return { kind: "matches", left, ...regex(), from, to: at };
    const membership = take(MEMBERSHIP);
    if (membership) {
      if (take("(")) throw new SyntaxFault("write a list in square brackets.", at - 1);
      const right = take("[") ? valueList(depth) : operand(depth);
      return { kind: "in", negated: membership !== "in", left, right, from, to: at };
    }
    const operator = take(COMPARISON) as Comparison | undefined;
    const right = operator && operand(depth);
    return right && { kind: "compare", operator, left, right, from, to: right.to };
  }

  function comparison(depth: number): Term {
    const left = operand(depth);
    const term = relation(left, depth);
    if (term && (take(COMPARISON) ?? take(MEMBERSHIP) ?? take("=~")))
      throw new SyntaxFault("comparisons do not chain; join them with &&.", left.from, at);
    return term ?? left;
  }

  function chain(kind: "&&" | "||", depth: number): Term {
    const next = (): Term => (kind === "||" ? chain("&&", depth) : comparison(depth));
    const first = next();
    const operands = [first];
    while (take(kind)) operands.push(next());
    return operands.length > 1 ? { kind, operands, from: first.from, to: operands.at(-1)?.to ?? at } : first;
  }

  const term = chain("||", 0);
  if (at < text.length) throw unexpected("&&, || or a comparison");
  return term;
}
