// Numbers as the page's language writes them.

import { ISSUES } from "../../ground/messages/issues.js";
import { decimalMarkOf, say, type Language } from "../../ground/messages/language.js";
import { alternatives, type Shape, type Table } from "../../ground/shapes/shape.js";
import { textField } from "../../ground/shapes/text.js";
import { ancestry, closest } from "./tree.js";

/** The decimal mark of the language around an element, or else of the browser's. */
export function decimalMarkAt(element: Element): string {
  return decimalMarkOf(closest(ancestry(element), "[lang]")?.getAttribute("lang") || undefined);
}

/** Every script's digits stand in order, in runs of ten. */
function plainDigit(digit: string): string {
  let point = digit.codePointAt(0) ?? 0;
  let steps = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(--point))) steps++;
  return String(steps % 10);
}

/** In threes, or in India's twos before the last three. */
const GROUPED = /^-?[1-9]\d{0,2}(?:([.,' ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;

/** What a text may mean, as JavaScript writes numbers. `1.500` in German could be either of two. */
function meaningsOf(typed: string, mark: string, fractions: boolean): string[] {
  const text = typed
    .normalize("NFKC")
    .trim()
    .replace(/\p{Nd}/gu, plainDigit)
    .replace(/\p{Cf}|^\+/gu, "")
    .replace("−", "-")
    .replace(/[’٬]/g, "'")
    .replace("٫", mark);
  const [whole = "", fraction, ...more] = text.split(mark);
  if (more.length) return [typed];
  const digits = GROUPED.test(whole) ? whole.replace(/[.,' ]/g, "") : whole;
  const plain = (fraction === undefined ? digits : `${digits}.${fraction}`).replace(
    /^(-?)\./,
    (_, sign: string) => `${sign}0.`,
  );
  if (Number.isNaN(Number(plain))) return [typed];
  // Many people type a point whatever their language.
  return fractions && mark === "," && digits !== whole && /^-?\d+\.\d+$/.test(text) ? [plain, text] : [plain];
}

/** The meanings of what was typed for a shape. Only a shape that takes numbers, and no text, has several. */
export function readTyped(typed: string, shape: Shape, types: Table<Shape>, mark: string): string[] {
  const nodes = alternatives(shape, types).flatMap((node) =>
    node.array ? alternatives(node.array, types) : node,
  );
  const takes = (type: string): boolean => nodes.some((node) => node.type === type);
  const isWord = takes("string") || nodes.some((node) => node.enum?.includes(typed));
  return !isWord && (takes("number") || takes("integer"))
    ? meaningsOf(typed, mark, takes("number"))
    : [typed];
}

/** Thousands to some, and a fraction to others. */
const THREE_AFTER_MARK = /^([+−-]?[1-9]\d{0,2})[.,](\d{3})$/;

/**
 * As `readTyped`, for a field of the page's own. Text that is a number as JavaScript writes it is that number in
 * every language. So where the decimal mark is a comma, neither mark is trusted before three digits.
 */
export function readInForm(typed: string, shape: Shape, types: Table<Shape>, mark: string): string[] {
  if ([textField(shape, types).read(typed)].flat().some((value) => typeof value === "number")) return [typed];
  const meanings = readTyped(typed, shape, types, mark);
  const text = typed
    .normalize("NFKC")
    .trim()
    .replace(/\p{Nd}/gu, plainDigit);
  const [, whole, rest] = (mark === "," && meanings[0] !== typed && THREE_AFTER_MARK.exec(text)) || [];
  return whole ? [`${whole}${rest}`, `${whole}.${rest}`].map((each) => each.replace("−", "-")) : meanings;
}

/** The two meanings, each as the language would write it beyond doubt. */
export function spellMeanings(meanings: readonly string[], mark: string): [string, string] {
  const [whole = "", fraction = ""] = meanings.map((meaning) => String(Number(meaning)).replace(".", mark));
  return [whole, fraction];
}

export const unclearNumber = (language: Language, whole: string, fraction: string): string =>
  say(language, ISSUES, "unclearNumber", { whole, fraction });
