import type { Segment } from "../types/binding.js";
import { decode } from "./address.js";

/** The kinds of segment, most specific first. */
export const LITERAL = 1;
export const MIXED = 2;
export const CAPTURE = 3;
export const SOME_REST = 4;
export const ANY_REST = 5;

export function kindOf(segment: Segment): number {
  if (typeof segment !== "string") return segment.length > 1 ? MIXED : LITERAL;
  if (segment === "*") return CAPTURE;
  if (segment[0] !== ":" && segment !== "**") return LITERAL;
  return segment.endsWith("*") ? ANY_REST : segment.endsWith("+") ? SOME_REST : CAPTURE;
}

/** The literal pieces of a literal or mixed segment. */
export function textsOf(segment: Segment): string[] {
  return [segment].flat().filter((_, index) => index % 2 === 0);
}

export function capturesOf(segment: Segment): string[] {
  if (typeof segment !== "string") return segment.filter((_, index) => index % 2 === 1);
  return segment[0] === ":" ? [segment.slice(1).replace(/[+*]$/, "")] : [];
}

/** Cuts at the rightmost separators. One pass with no retries, so it takes linear time. */
function cut(text: string, texts: readonly string[]): string[] | undefined {
  const [prefix = "", ...separators] = texts;
  const suffix = separators.pop() ?? "";
  if (!text.startsWith(prefix) || !text.endsWith(suffix)) return undefined;
  let rest = text.slice(prefix.length, text.length - suffix.length);
  const values: string[] = [];
  for (const separator of separators.reverse()) {
    const at = rest.lastIndexOf(separator, rest.length - separator.length - 1);
    if (at < 1) return undefined;
    values.unshift(rest.slice(at + separator.length));
    rest = rest.slice(0, at);
  }
  return rest ? [rest, ...values] : undefined;
}

/** The captures of a mixed segment. Cutting before decoding lets an escaped separator stay in a value. */
export function splitMixed(raw: string, decoded: string, texts: readonly string[]): string[] | undefined {
  const values = cut(raw, texts)?.map(decode);
  const rejoined = values?.map((value, index) => `${value}${texts[index + 1]}`).join("");
  // A separator found inside a % escape does not put the segment back together.
  return `${texts[0]}${rejoined}` === decoded && values ? (values as string[]) : cut(decoded, texts);
}
