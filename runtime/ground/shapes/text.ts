import { alternatives, type Shape, type Table } from "./shape.js";

/** Reads the texts given for one field. What does not fit stays text, for the check to refuse. */
export type TextReader = (texts: string | readonly string[]) => unknown;

export interface TextField {
  readonly read: TextReader;
  readonly isList: boolean;
}

const DECIMAL = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

function scalarReader(shape: Shape, types: Table<Shape>): (text: string) => unknown {
  const nodes = alternatives(shape, types);
  const has = (type: string): boolean => nodes.some((node) => node.type === type);
  if (has("string")) return (text) => text;
  const anything = has("unknown");
  const words = nodes.flatMap((node) => node.enum ?? []);
  if (anything || has("boolean")) words.push(true, false);
  if (anything || has("null")) words.push(null);
  const fractions = anything || has("number");
  const integers = has("integer");
  return (text) => {
    for (const word of words) if (String(word) === text) return word;
    const number = DECIMAL.test(text) ? Number(text) : NaN;
    // An integer past 2^53 would silently become another one.
    const fits = fractions ? Number.isFinite(number) : integers && Number.isSafeInteger(number);
    return fits ? number : text;
  };
}

/** How a field is read from a URL or a bare argument: by its declared type, never by its looks. */
export function textField(shape: Shape, types: Table<Shape>): TextField {
  const nodes = alternatives(shape, types);
  const items = nodes.flatMap((node) => node.array ?? []);
  const isList = items.length > 0 && !nodes.some((node) => node.type ?? node.enum);
  const readOne = scalarReader(shape, types);
  const readItem = scalarReader({ union: items }, types);
  return {
    isList,
    read(texts) {
      if (typeof texts !== "string") return texts.map(readItem);
      return isList ? [readItem(texts)] : readOne(texts);
    },
  };
}

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|[\d.e+-]+/gi;

/** Parses JSON, but leaves as text the integers inside it that would be rounded, so that a check sees their digits. */
export function parseExactly(json: string): unknown {
  const isRounded = (token: string): boolean =>
    /^-?\d{16,}(\.0*)?$/.test(token) && String(Number(token)) !== token;
  return JSON.parse(
    json.replace(STRING_OR_NUMBER, (token, at) => (at && isRounded(token) ? `"${token}"` : token)),
  );
}
