import type { Document, YAMLError } from "yaml";
import { quote } from "../diagnostics/problem.js";
import { loadPackage } from "../packages.js";

/** A stretch of text to report and then overwrite, so that the rest of the file can be parsed. */
export interface Repair {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

export function unknownTagMessage(value: string): string {
  return `YAML reads a value that starts with ! as a tag, and drops it. Quote the value: ${quote(value)}.`;
}

const TYPE_IN_FLOW = /(?<=(?:: |[[{,]) *)[^\s,:{}[\]"'][^,:{}[\]"']{0,200}(?:\[\][^,:{}[\]"']{0,200})+/g;
const BLOCK_ENTRY = /^( *(?:- +)*(?:[^\s"'{[#][^:]*: +)?)(\S.*?)(?: +#.*| *)$/;

/** Our own notations that YAML has another use for, each with the reason. */
const NOTATIONS: readonly (readonly [RegExp, string])[] = [
  [/(?<=^ *|[{,] *)\*(?=: )/g, "YAML takes * for an alias"],
  [
    /(?<=(?:- |action: |[[,]) *)[^\s,:{}[\]()"']+\([^()]*: [^()]*\)/g,
    "YAML takes an identifier's arguments for a map",
  ],
  [
    /(?<=[{,] *(?:when|visible|checked): +)(?=[^\s"'][^,{}]*\bin +\[)(?:[^,{}[\]]|\[[^[\]]*\])+(?<! )/g,
    "Inside { }, YAML takes a condition's brackets for a list of its own",
  ],
];

/** Recognises the slips that spoil one value and nothing around it. */
export function repairsFor(error: YAMLError, text: string): Repair[] {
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

  for (const [notation, cause] of NOTATIONS) {
    const culprit = [...line.matchAll(notation)]
      .map(({ index, 0: written }) => at(index, written, `${cause}. Quote it: ${quote(written)}.`))
      .filter(({ start, end }) => start <= offset && offset <= end + 2);
    if (culprit.length > 0) return culprit;
  }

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
  if (error.message.startsWith("Unexpected scalar at node end") && /^["'{[]/.test(value)) {
    const message = `A value that starts with ${value[0]} must end with its pair. If all this is text, quote it: ${quote(value)}.`;
    return [at(head.length, value, message)];
  }
  const startsBadly = error.code === "BAD_SCALAR_START" && offset === lineStart + head.length;
  const holdsColon = error.code === "BLOCK_AS_IMPLICIT_KEY" && /^[^"'{[].*:( |$)/.test(value);
  if (!startsBadly && !holdsColon) return [];
  const cause = startsBadly ? `cannot start with ${value[0]}` : "cannot hold a colon followed by a space";
  return [at(head.length, value, `A value without quotes ${cause}. Quote it: ${quote(value)}.`)];
}

export interface Explanation extends Repair {
  /** What the mistake spoils: its entry alone, its entry and probably others (so it is reported once), or the whole file. */
  readonly reach: "entry" | "habit" | "file";
}

const OPENERS = new Map(Object.entries({ "]": "[", "}": "{", '"': '"', "'": "'" }));

/** The parser complains where it gave up looking for the pair, which may be the end of the file. */
function findUnclosed(error: YAMLError, document: Document.Parsed, text: string): Explanation | undefined {
  const [, closer = ""] = /(?:Missing closing |end with a )(.)/.exec(error.message) ?? [];
  const opener = OPENERS.get(closer);
  if (!opener) return undefined;
  let start = -1;
  loadPackage("yaml").visit(document, {
    Value(_, { range }) {
      if (range && text[range[0]] === opener && range[0] < error.pos[0] && error.pos[0] <= range[1])
        start = range[0];
    },
  });
  const message = `This ${opener} is not closed. Add the ${closer}, or indent the lines that continue the value.`;
  return start < 0 ? undefined : { start, end: start + 1, message, reach: "entry" };
}

export function explain(error: YAMLError, document: Document.Parsed, text: string): Explanation {
  const [start, end] = error.pos;
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const [line = ""] = text.slice(lineStart, lineStart + 200).split("\n", 1);
  const here = (reach: Explanation["reach"], message: string): Explanation => ({
    start,
    end,
    message,
    reach,
  });
  if (error.code === "TAB_AS_INDENT" || /^ *\t/.test(line)) {
    return here("habit", "This line is indented with a tab, which YAML forbids. Indent with spaces.");
  }
  if (/(^ *|[:-])[^\S \t]/.test(line))
    return here("file", "This line has a no-break space or the like where YAML needs a plain space.");
  if (/^```/m.test(text) || /^ *```/.test(line))
    return here("file", "The file has a Markdown code fence. Remove the lines that start with ```.");
  if (/^\s*\/[/*]/.test(line)) return here("habit", "A comment starts with #, not with a slash.");
  if (/^(<{7}|={7}|>{7})/m.test(text)) return here("file", "The file has an unresolved merge conflict.");
  if (/(^|[{[,:]) *[“”„‘’«]/.test(line))
    return here("entry", 'Only straight quotes enclose text, and this line has curly ones. Write " instead.');
  if (/^[^:]*：/.test(line)) return here("entry", "This line has a full-width colon. Write : and a space.");
  const unclosed = findUnclosed(error, document, text);
  if (unclosed) return unclosed;
  if (error.code === "MULTILINE_IMPLICIT_KEY" && !/:( |$)/.test(line)) {
    return here("entry", "This line needs a key, then a colon and a space, as in title: Open.");
  }
  const advice = ["BAD_INDENT", "BLOCK_AS_IMPLICIT_KEY", "MULTILINE_IMPLICIT_KEY"].includes(error.code)
    ? " Check the indentation here and just below, and that each key has a colon."
    : "";
  const message = `This is not valid YAML: ${error.message}.${advice}`;
  return { start: Math.max(start, lineStart + line.search(/[^ ]|$/)), end, message, reach: "entry" };
}

const OPENS_BLOCK = /^ *[^\s#:][^#:]*:(?= *$| +#)/;

/** The value of the innermost key whose indented block holds the offset, judged by indentation alone. */
export function blockAround(offset: number, text: string): { start: number; end: number } | undefined {
  const lineAt = (start: number): string =>
    text.slice(start, text.indexOf("\n", start) + 1 || undefined).replace("\n", "");
  // A line that says nothing of the structure counts as deeper than any other.
  const depthOf = (line: string): number => (/^ *([\t#\]}]|$)/.test(line) ? Infinity : line.search(/[^ ]/));
  const lineBefore = (start: number): number => (start < 2 ? 0 : text.lastIndexOf("\n", start - 2) + 1);

  let start = lineBefore(offset + 1);
  let depth = depthOf(lineAt(start));
  while (start > 0) {
    start = lineBefore(start);
    const line = lineAt(start);
    if (depthOf(line) >= depth) continue;
    depth = depthOf(line);
    const [key] = OPENS_BLOCK.exec(line) ?? [];
    if (!key) continue;
    let end = start + line.length;
    while (end < text.length && depthOf(lineAt(end + 1)) > depth) end += lineAt(end + 1).length + 1;
    return { start: start + key.length, end };
  }
  return undefined;
}
