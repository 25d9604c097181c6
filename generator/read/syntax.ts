import type { CST, Document } from "yaml";
import type { Place, SourceFile } from "../../schema/model/places.js";
import type { Report } from "../diagnostics/problem.js";
import { loadPackage } from "../packages.js";
import { LimitError, MAX_NESTING, type Allowance } from "./allowance.js";
import { blankJsonComments } from "./json-comments.js";
import { isFalseAlarm, markComments, unmarkComments } from "./parser-faults.js";
import { blockAround, explain, repairsFor } from "./syntax-errors.js";
import { createTokenMeter } from "./token-meter.js";

// Each round of repair costs a whole parse, so a large file gets fewer.
const MIN_ROUNDS = 8;
const MAX_ROUNDS = 100;
const MAX_REREAD_CHARACTERS = 1_000_000;

const UNREAD = "The rest of this file was not read, so it may hold more mistakes.";

export interface Syntax {
  readonly document: Document.Parsed;
  /** The offsets of values that were reported and then overwritten, to let the rest be read. */
  readonly repaired: ReadonlySet<number>;
  /** How many tokens the file has, spaces and comments included. */
  readonly tokens: number;
}

export const tooDeep = (offset: number): LimitError =>
  new LimitError(`The manifest nests deeper than the limit of ${MAX_NESTING} levels.`, offset);

interface Parsed {
  readonly documents: Document.Parsed[];
  readonly tokens: number;
}

/** The lexer reads `lexed`, which is the text with or without `markComments`. */
function compose(text: string, lexed: string, allowance: Allowance): Parsed {
  const { Composer, Lexer, Parser } = loadPackage("yaml");
  const parser = new Parser();
  const meter = createTokenMeter(text, allowance);
  const tree: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(lexed)) {
    meter.count(lexeme, parser.offset);
    for (const part of parser.next(unmarkComments(lexeme))) tree.push(part);
    // The stack also holds the document and a scalar. The exact depth is checked later.
    if (parser.stack.length > MAX_NESTING + 4) throw tooDeep(parser.offset);
  }
  tree.push(...parser.end());

  // The parser's own check for duplicate keys takes quadratic time.
  const composer = new Composer({ uniqueKeys: false, schema: "core", merge: false });
  // Each syntax error is an Error, and the stack traces of a million of them would fill the heap.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const documents = [...composer.compose(tree, true, text.length)];
    for (const document of documents)
      document.errors = document.errors.filter((error) => !isFalseAlarm(error, text));
    return { documents, tokens: meter.total() };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/**
 * Parses with the comments marked, and if that gives errors, as the text was written. The fault that marking avoids
 * also lets some wrongly indented values pass, and manifests that have those must go on building.
 */
function parseText(text: string, allowance: Allowance): Parsed {
  const marked = markComments(text);
  if (marked !== text) {
    const parsed = compose(text, marked, allowance);
    if (parsed.documents.every(({ errors }) => errors.length === 0)) return parsed;
  }
  return compose(text, text, allowance);
}

/** Gives nothing when the file's structure cannot be known. Throws `LimitError`. */
export function parseSyntax(file: SourceFile, allowance: Allowance, report: Report): Syntax | undefined {
  const place = (start: number, end: number): Place => ({ file, start, end });
  const repaired = new Set<number>();
  const habits = new Set<string>();
  let text = blankJsonComments(file.text);
  for (let round = 0; ; round++) {
    const { documents, tokens } = parseText(text, allowance);
    const [document, ...others] = documents;
    const second = others.find((other) => other.contents?.range[0] !== other.contents?.range[1]);
    if (!document || second) {
      const start = second?.range[0] ?? 0;
      const message =
        "A second YAML document starts here. Keep one to a file, and list the others under include.";
      report("syntax", place(start, start + 3), `${message} ${UNREAD}`);
      return undefined;
    }
    const [first] = document.errors.sort((a, b) => a.pos[0] - b.pos[0]);
    if (!first) return { document, repaired, tokens };

    const isLast = round >= Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, MAX_REREAD_CHARACTERS / text.length));
    if (isLast || repairsFor(first, text).every(({ start }) => repaired.has(start))) {
      const { start, end, message, reach } = explain(first, document, text);
      // Later errors usually follow from this one, so its block is overwritten and the file is parsed again.
      const block = isLast || reach === "file" ? undefined : blockAround(start, text);
      const lost = block ? text.slice(block.start, block.end) : "";
      // Overwriting an anchor would give each of its aliases an error, so reading stops there.
      if (!block || lost.trim().length < 2 || /[\s[{,]&[\w-]/.test(lost)) {
        report("syntax", place(start, end), `${message} ${UNREAD}`);
        return undefined;
      }
      if (!habits.has(message)) report("syntax", place(start, end), message);
      if (reach === "habit") habits.add(message);
      repaired.add(block.start + 1);
      text = text.slice(0, block.start) + " x".padEnd(lost.length) + text.slice(block.end);
      continue;
    }
    const pieces: string[] = [];
    let done = 0;
    for (const { start, end, message } of document.errors.flatMap((error) => repairsFor(error, text))) {
      if (start < done) continue;
      report("needs-quotes", place(start, end), message);
      repaired.add(start);
      pieces.push(text.slice(done, start), "x".repeat(end - start));
      done = end;
    }
    text = pieces.join("") + text.slice(done);
  }
}
