import type { Segment } from "../../runtime/ground/manifest/binding.js";
import { capturesOf } from "../../runtime/ground/urls/segments.js";
import type { Mapping } from "../../schema/model/model.js";

/** Each one may double the routes of its mapping. */
export const MAX_OPTIONAL_SEGMENTS = 6;

/**
 * A route for each form that a mapping with optional segments takes, the fullest first. Matching, the check for
 * clashes and `diff` then need no rules of their own. Of forms that match the same URLs, the leftmost captures win.
 */
export function formsOf(mapping: Mapping): Mapping[] {
  const { optional = [], ...rest } = mapping;
  if (optional.length === 0) return [mapping];
  const choices = optional.reduce<string[][]>(
    (earlier, name) => earlier.flatMap((kept) => [[...kept, name], kept]),
    [[]],
  );
  const forms = new Map<string, Mapping>();
  for (const kept of choices) {
    const isLeftOut = (segment: Segment): boolean =>
      capturesOf(segment).some((name) => optional.includes(name) && !kept.includes(name));
    const path = mapping.path.filter((segment) => !isLeftOut(segment));
    const shape = JSON.stringify(path.map(withoutNames));
    if (!forms.has(shape)) forms.set(shape, { ...rest, path, ...(kept.length > 0 && { optional: kept }) });
  }
  return [...forms.values()];
}

function withoutNames(segment: Segment): Segment {
  if (typeof segment !== "string") return segment.map((text, index) => (index % 2 ? "" : text));
  return segment.startsWith(":") && !/[+*]$/.test(segment) ? "*" : segment;
}
