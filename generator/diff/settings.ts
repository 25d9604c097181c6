import { quote } from "../diagnostics/problem.js";

const MAX_SHOWN = 60;

/** Keys in order, so that moving one changes nothing. Nothing and an empty list are alike. */
function canonical(value: unknown): string | undefined {
  if (Array.isArray(value) && value.length === 0) return undefined;
  return JSON.stringify(value, (_, member: unknown) =>
    member && typeof member === "object" && !Array.isArray(member)
      ? Object.fromEntries(
          Object.keys(member)
            .sort()
            .map((key) => [key, (member as Record<string, unknown>)[key]]),
        )
      : member,
  );
}

/** One phrase for each key whose value differs. */
export function changedSettings(before: Record<string, unknown>, after: Record<string, unknown>): string[] {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) => {
    const [from, to] = [canonical(before[key]), canonical(after[key])];
    if (from === to) return [];
    if (to === undefined) return `${quote(key)} was removed`;
    if (Math.max(to.length, from?.length ?? 0) > MAX_SHOWN)
      return `${quote(key)} ${from ? "changed" : "was added"}`;
    return from ? `${quote(key)} changed from ${from} to ${to}` : `${quote(key)} is now ${to}`;
  });
}
