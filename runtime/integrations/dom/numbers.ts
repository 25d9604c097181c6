// Numbers as the page's language writes them.

import { ISSUES } from "../../ground/messages/issues.js";
import { decimalMarkOf, say, tagOf, type Language } from "../../ground/messages/language.js";
import { alternatives, type Shape, type Table } from "../../ground/shapes/shape.js";
import { textField } from "../../ground/shapes/text.js";
import { languageAt } from "./tree.js";

export interface Notation {
  /** The decimal mark. */
  readonly mark: string;
  /** Whether the other of point and comma is sure to mark thousands. Many people type a point whatever their language. */
  readonly isOtherMarkSure: boolean;
}

/** Swiss German has a decimal point and marks thousands with ’, so a comma there may be either. */
function groupsWithComma(locale: string | undefined): boolean {
  try {
    return (1e6).toLocaleString(tagOf(locale)).includes(",");
  } catch {
    return true;
  }
}

/** The notation of the language around an element, or else of the browser's language. */
export function notationAt(element: Element): Notation {
  const locale = languageAt(element);
  return { mark: decimalMarkOf(locale), isOtherMarkSure: groupsWithComma(locale) };
}

/** Every script's digits stand in order, in runs of ten. */
function plainDigit(digit: string): string {
  let point = digit.codePointAt(0) ?? 0;
  let steps = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(--point))) steps++;
  return String(steps % 10);
}

/** With digits of any script and width as 0 to 9. A raised digit stays, or `10³` would be 103. */
const withPlainDigits = (typed: string): string =>
  typed
    .replace(/\P{No}+/gu, (text) => text.normalize("NFKC"))
    .trim()
    .replace(/\p{Nd}/gu, plainDigit);

/** In threes, or in India's twos before the last three. */
const GROUPED = /^-?[1-9]\d{0,2}(?:([.,' ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;

/** What a text may mean, as JavaScript writes numbers. `1.500` in German could be either of two. */
function meaningsOf(typed: string, { mark, isOtherMarkSure }: Notation, fractions: boolean): string[] {
  const text = withPlainDigits(typed)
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
  // Three zeros after the decimal mark, as in `1.000`, most likely mean a thousand in another language's notation.
  if (!fractions) return /^-?[1-9]\d{0,2}\.000$/.test(plain) ? [plain.replace(".", ""), plain] : [plain];
  const isUnclear = !isOtherMarkSure && digits !== whole && /^-?\d+[.,]\d+$/.test(text);
  return isUnclear ? [plain, text.replace(",", ".")] : [plain];
}

/** The meanings of what was typed for a shape. Only a shape that takes numbers, and no text, has several. */
export function readTyped(typed: string, shape: Shape, types: Table<Shape>, notation: Notation): string[] {
  const nodes = alternatives(shape, types).flatMap((node) =>
    node.array ? alternatives(node.array, types) : node,
  );
  const takes = (type: string): boolean => nodes.some((node) => node.type === type);
  const isWord = takes("string") || nodes.some((node) => node.enum?.includes(typed));
  return !isWord && (takes("number") || takes("integer"))
    ? meaningsOf(typed, notation, takes("number"))
    : [typed];
}

/** Text such as `1,500`, which is thousands in some languages and a fraction in others. */
const THREE_AFTER_MARK = /^([+−-]?[1-9]\d{0,2})[.,](\d{3})$/;

/**
 * As `readTyped`, for a field of the page's own. Text that is a number as JavaScript writes it is that number in
 * every language. So where the decimal mark is a comma, neither mark is trusted before three digits.
 */
export function readInForm(typed: string, shape: Shape, types: Table<Shape>, notation: Notation): string[] {
  if ([textField(shape, types).read(typed)].flat().some((value) => typeof value === "number")) return [typed];
  const meanings = readTyped(typed, shape, types, notation);
  const text = withPlainDigits(typed);
  const [, whole, rest] =
    (notation.mark === "," && meanings[0] !== typed && THREE_AFTER_MARK.exec(text)) || [];
  return whole ? [`${whole}${rest}`, `${whole}.${rest}`].map((each) => each.replace("−", "-")) : meanings;
}

/** The two meanings, each as the language would write it beyond doubt. */
export function spellMeanings(meanings: readonly string[], { mark }: Notation): [string, string] {
  const [whole = "", fraction = ""] = meanings.map((meaning) => String(Number(meaning)).replace(".", mark));
  return [whole, fraction];
}

export const unclearNumber = (language: Language, whole: string, fraction: string): string =>
  say(language, ISSUES, "unclearNumber", { whole, fraction });
