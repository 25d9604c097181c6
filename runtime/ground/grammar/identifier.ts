import { isMembers } from "../shapes/objects.js";
import { parseExactly } from "../shapes/text.js";

/** The longest identifier or URL that is looked at, in UTF-16 code units. */
export const MAX_TEXT_LENGTH = 65_536;

/** Dotted parts, none empty, without white space or parentheses. */
export function isDottedName(text: string): boolean {
  return !/[\s()]|^\.|\.\.|\.$|^$/.test(text);
}

export interface Argument {
  /** The value as written. */
  readonly text: string;
  /** The value, when it was written as JSON; a bare one waits for its field's type. */
  readonly json: unknown;
}

const KEY = /\s*(?:("(?:[^"\\]|\\.)*")|([^\s:,"(){}[\]]+))\s*:\s*/y;
const TOKEN = /"(?:[^"\\]|\\.)*"|[^]/y;

/** Where the value starting at `start` ends: at the first comma outside strings and brackets. */
function endOfValue(list: string, start: number): number {
  let depth = 0;
  TOKEN.lastIndex = start;
  for (let token; (token = TOKEN.exec(list));) {
    const [text] = token;
    if (text === "," && !depth) return token.index;
    if ("[{(".includes(text)) depth++;
    if (text === '"' || ("]})".includes(text) && !depth--)) return -1;
  }
  return depth ? -1 : list.length;
}

/** Reads what stands between an identifier's parentheses, by key, or gives nothing if it is malformed. */
export function parseArguments(list: string): Map<string, Argument> | undefined {
  const found = new Map<string, Argument>();
  try {
    for (let at = list.trim() ? 0 : Infinity; at <= list.length;) {
      KEY.lastIndex = at;
      const [head, quotedKey, bareKey] = KEY.exec(list) ?? [];
      if (!head) return undefined;
      const key = bareKey ?? (JSON.parse(quotedKey ?? "") as string);
      const end = endOfValue(list, at + head.length);
      const text = list.slice(at + head.length, end).trim();
      if (end < 0 || !text || found.has(key)) return undefined;
      found.set(key, {
        text,
        json: quotedKey || /^["[{]/.test(text) ? parseExactly(text) : undefined,
      });
      at = end + 1;
    }
  } catch {
    return undefined;
  }
  return found;
}

const sortedEntries = (members: object): [string, unknown][] =>
  Object.entries(members).sort(([a], [b]) => (a < b ? -1 : 1));

const inOrder = (_key: string, value: unknown): unknown =>
  isMembers(value) ? Object.fromEntries(sortedEntries(value)) : value;

/** JSON that is the same whatever order the keys came in. */
export const sortedJson = (value: unknown): string => JSON.stringify(value, inOrder);

/** The one spelling that all identifiers of the same meaning have, such as `edit.align("to": "top")`. */
export function spellIdentifier(id: string, input: object = {}, parameters: readonly string[] = []): string {
  const list = sortedEntries(input).map(([key, value]) => `${JSON.stringify(key)}: ${sortedJson(value)}`);
  return [id, ...parameters].join(".") + (list.length ? `(${list.join(", ")})` : "");
}
