import type { CST, Document, YAMLError } from "yaml";
import { quote, type Place, type Report, type SourceFile } from "../diagnostics/problem.js";
import { loadPackage } from "../packages.js";

const { Composer, Lexer, Parser } = loadPackage("yaml");

export const MAX_NESTING = 64;

/** Each round costs a whole parse. */
const MAX_REPAIR_ROUNDS = 8;

export interface Syntax {
  readonly document: Document.Parsed;
  /** The offsets of values that were reported and then painted over, to let the rest be read. */
  readonly repaired: ReadonlySet<number>;
}

/** Past a limit, where reading on would only waste time and memory. */
export class LimitError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

export const tooDeep = (offset: number): LimitError =>
  new LimitError(`The manifest nests deeper than the limit of ${MAX_NESTING} levels.`, offset);

function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and a scalar. The exact depth is checked later.
    if (parser.stack.length > MAX_NESTING + 4) throw tooDeep(parser.offset);
  }
  yield* parser.end();
}

function compose(text: string): Document.Parsed[] {
  // The parser's own check for duplicate keys takes quadratic time.
  const composer = new Composer({ uniqueKeys: false, schema: "core", merge: false });
  return [...composer.compose(tokensOf(text), true, text.length)];
}

interface Repair {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

export function unknownTagMessage(value: string): string {
  return `YAML reads a value that starts with ! as a tag, and drops it. Quote the value: ${quote(value)}.`;
}

const TYPE_IN_FLOW = /(?<=(?:: |[[{,]) *)[^\s,:{}[\]"'][^,:{}[\]"']{0,200}(?:\[\][^,:{}[\]"']{0,200})+/g;
const BLOCK_ENTRY = /^( *(?:- +)*(?:[^\s"'{[#][^:]*: +)?)(\S.*?)(?: +#.*| *)$/;

/** Recognises the slips that spoil one value and nothing around it. */
function repairsFor(error: YAMLError, text: string): Repair[] {
  const [offset] = error.pos;
  const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
  const lineEnd = text.indexOf("\n", offset);
  const line = text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd);
  if (line.length > 2000) return [];
  const at = (index: number, value: string, message: string): Repair => ({
    start: lineStart + index,
    end: lineStart + index + value.length,
    message,
  });

  const [, head = "", value = ""] = BLOCK_ENTRY.exec(line) ?? [];
  if (text[offset] === "[" && text[offset + 1] === "]") {
    const types = [...line.matchAll(TYPE_IN_FLOW)].map((found) => {
      const type = found[0].trim();
      const message = `Inside { } or [ ], YAML takes the brackets of ${type} for a list. Quote the type, as ${quote(type)}, or use block style.`;
      return at(found.index, type, message);
    });
    const culprit = types.filter(({ start, end }) => start <= offset && offset < end);
    if (culprit.length > 0) return culprit;
  }
  if (!/[:-] +$/.test(head) || offset < lineStart + head.length) return [];
  if (value.startsWith("!")) return [at(head.length, value, unknownTagMessage(value))];
  if (error.code === "BAD_DQ_ESCAPE" && value.startsWith('"')) {
    return [
      at(
        head.length,
        value,
        "In double quotes, \\ starts an escape, and this is not one. Use single quotes.",
      ),
    ];
  }
  const startsBadly = error.code === "BAD_SCALAR_START" && offset === lineStart + head.length;
  const holdsColon = error.code === "BLOCK_AS_IMPLICIT_KEY" && /^[^"'{[].*:( |$)/.test(value);
  if (!startsBadly && !holdsColon) return [];
  const cause = startsBadly ? `cannot start with ${value[0]}` : "cannot hold a colon followed by a space";
  return [at(head.length, value, `A value without quotes ${cause}. Quote it: ${quote(value)}.`)];
}

function explain(error: YAMLError, text: string): string {
  const lineStart = text.lastIndexOf("\n", error.pos[0] - 1) + 1;
  const [line = ""] = text.slice(lineStart, lineStart + 200).split("\n", 1);
  if (error.code === "TAB_AS_INDENT" || /^ *\t/.test(line)) {
    return "This line is indented with a tab, which YAML forbids. Indent with spaces.";
  }
  if (/(^ *|[:-])[^\S \t]/.test(line))
    return "This line has a no-break space or the like where YAML needs a plain space.";
  if (/^ *```/m.test(text))
    return "The file has a Markdown code fence. Remove the lines that start with ```.";
  if (/^\s*\/[/*]/.test(line)) return "A comment starts with #, not with a slash.";
  if (/^(<{7}|={7}|>{7})/m.test(text)) return "The file has an unresolved merge conflict.";
  if (["BAD_INDENT", "BLOCK_AS_IMPLICIT_KEY", "MULTILINE_IMPLICIT_KEY"].includes(error.code)) {
    return `This is not valid YAML. Check the indentation here and just below, and that each key has a colon and each bracket its pair (${error.message}).`;
  }
  return `This is not valid YAML: ${error.message}.`;
}

/** Gives nothing when the file's structure cannot be known. Throws `LimitError`. */
export function parseSyntax(file: SourceFile, report: Report): Syntax | undefined {
  const place = (start: number, end: number): Place => ({ file, start, end });
  const repaired = new Set<number>();
  let { text } = file;
  for (let round = 0; ; round++) {
    const [document, ...others] = compose(text);
    const second = others.find((other) => other.contents?.range[0] !== other.contents?.range[1]);
    if (!document || second) {
      const start = second?.range[0] ?? 0;
      const message =
        "A second YAML document starts here. Keep one to a file, and list the others under include.";
      report("syntax", place(start, start + 3), message);
      return undefined;
    }
    const [first] = document.errors.sort((a, b) => a.pos[0] - b.pos[0]);
    if (!first) return { document, repaired };

    // Errors after one that cannot be repaired are usually its echoes.
    if (round === MAX_REPAIR_ROUNDS || repairsFor(first, text).every(({ start }) => repaired.has(start))) {
      report("syntax", place(...first.pos), explain(first, text));
      return undefined;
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
