import type { Segment } from "../manifest/binding.js";

/** The kinds of segment, most specific first. */
export const LITERAL = 1;
export const MIXED = 2;
export const CAPTURE = 3;
const SOME_REST = 4;
export const ANY_REST = 5;

export function kindOf(segment: Segment): number {
  if (typeof segment !== "string") return segment.length > 1 ? MIXED : LITERAL;
  if (segment === "*") return CAPTURE;
  if (segment[0] !== ":" && segment !== "**") return LITERAL;
  return segment.endsWith("*") ? ANY_REST : segment.endsWith("+") ? SOME_REST : CAPTURE;
}

/** The literal pieces of a literal or mixed segment. */
export function textsOf(segment: Segment): string[] {
  return typeof segment === "string" ? [segment] : segment.filter((_, index) => index % 2 === 0);
}

export function capturesOf(segment: Segment): string[] {
  if (typeof segment !== "string") return segment.filter((_, index) => index % 2 === 1);
  return segment[0] === ":" ? [segment.slice(1).replace(/[+*]$/, "")] : [];
}
