import { canonical } from "../canonical.js";
import { quote } from "../diagnostics/problem.js";

const MAX_SHOWN = 60;

/** How a default changed, if it did, as a phrase that follows the name of what has the default. */
export function changedDefault(before: unknown, after: unknown): string | undefined {
  const [from, to] = [canonical(before), canonical(after)];
  if (from === to) return undefined;
  if (to === undefined) return "no longer has its default";
  if (Math.max(to.length, from?.length ?? 0) > MAX_SHOWN) return `now has ${from ? "another" : "a"} default`;
  return `now has the default ${to}${from ? ` instead of ${from}` : ""}`;
}

const unlessEmpty = (value: unknown): unknown =>
  Array.isArray(value) && value.length === 0 ? undefined : value;

/** One phrase for each key whose value differs. Nothing and an empty list are alike. */
export function changedSettings(before: Record<string, unknown>, after: Record<string, unknown>): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) => {
    const [from, to] = [canonical(unlessEmpty(before[key])), canonical(unlessEmpty(after[key]))];
    if (from === to) return [];
    if (to === undefined) return `${quote(key)} was removed`;
    if (Math.max(to.length, from?.length ?? 0) > MAX_SHOWN)
      return `${quote(key)} ${from ? "changed" : "was added"}`;
    return from ? `${quote(key)} changed from ${from} to ${to}` : `${quote(key)} is now ${to}`;
  });
}
