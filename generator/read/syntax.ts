import type { CST, Document, YAMLError } from "yaml";
import type { Place, SourceFile } from "../../schema/model/places.js";
import type { Report } from "../diagnostics/problem.js";
import { loadPackage } from "../packages.js";
import { LimitError, MAX_NESTING, type Allowance } from "./allowance.js";
import { blankJsonComments } from "./json-comments.js";
import { blockAround, explain, repairsFor } from "./syntax-errors.js";

// Each round of repair costs a whole parse, so a large file gets fewer.
const MIN_ROUNDS = 8;
const MAX_ROUNDS = 100;
const MAX_REREAD_CHARACTERS = 1_000_000;

const UNREAD = "The rest of this file was not read, so it may hold more mistakes.";

export interface Syntax {
  readonly document: Document.Parsed;
  /** The offsets of values that were reported and then painted over, to let the rest be read. */
  readonly repaired: ReadonlySet<number>;
}

export const tooDeep = (offset: number): LimitError =>
  new LimitError(`The manifest nests deeper than the limit of ${MAX_NESTING} levels.`, offset);

function* tokensOf(text: string, allowance: Allowance | undefined): Generator<CST.Token> {
  const { Lexer, Parser } = loadPackage("yaml");
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    allowance?.spend("tokens", 1, parser.offset);
    yield* parser.next(lexeme);
    // The stack also holds the document and a scalar. The exact depth is checked later.
    if (parser.stack.length > MAX_NESTING + 4) throw tooDeep(parser.offset);
  }
  yield* parser.end();
}

/** The parser refuses a comment at the start of a line inside `{ }` or `[ ]`, though it reads on correctly. */
const isFalseAlarm = ({ code, pos: [start] }: YAMLError, text: string): boolean =>
  code === "MISSING_CHAR" && text.startsWith("\n#", start - 1);

function compose(text: string, allowance: Allowance | undefined): Document.Parsed[] {
  const { Composer } = loadPackage("yaml");
  // The parser's own check for duplicate keys takes quadratic time.
  const composer = new Composer({ uniqueKeys: false, schema: "core", merge: false });
  // The parser asks the real environment for a debugging switch at every token, which is a tenth of its time.
  const { env } = process;
  process.env = {};
  // Each syntax error is an Error, and a file may hold a million.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const documents = [...composer.compose(tokensOf(text, allowance), true, text.length)];
    for (const document of documents)
      document.errors = document.errors.filter((error) => !isFalseAlarm(error, text));
    return documents;
  } finally {
    process.env = env;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Gives nothing when the file's structure cannot be known. Throws `LimitError`. */
export function parseSyntax(file: SourceFile, allowance: Allowance, report: Report): Syntax | undefined {
  const place = (start: number, end: number): Place => ({ file, start, end });
  const repaired = new Set<number>();
  const habits = new Set<string>();
  let text = blankJsonComments(file.text);
  for (let round = 0; ; round++) {
    const [document, ...others] = compose(text, round ? undefined : allowance);
    const second = others.find((other) => other.contents?.range[0] !== other.contents?.range[1]);
    if (!document || second) {
      const start = second?.range[0] ?? 0;
      const message =
        "A second YAML document starts here. Keep one to a file, and list the others under include.";
      report("syntax", place(start, start + 3), `${message} ${UNREAD}`);
      return undefined;
    }
    const [first] = document.errors.sort((a, b) => a.pos[0] - b.pos[0]);
    if (!first) return { document, repaired };

    const isLast = round >= Math.max(MIN_ROUNDS, Math.min(MAX_ROUNDS, MAX_REREAD_CHARACTERS / text.length));
    if (isLast || repairsFor(first, text).every(({ start }) => repaired.has(start))) {
      const { start, end, message, reach } = explain(first, document, text);
      // The errors that follow are usually echoes, so the block is painted over and the rest read again.
      const block = isLast || reach === "file" ? undefined : blockAround(start, text);
      const lost = block ? text.slice(block.start, block.end) : "";
      // Without an anchor, its aliases would each get a message.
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
