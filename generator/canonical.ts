import { isMembers } from "../runtime/ground/shapes/objects.js";

/** JSON with its keys in order, so that moving one changes nothing. */
export function canonical(value: unknown): string | undefined {
  return JSON.stringify(value, (_, member: unknown) =>
    isMembers(member)
      ? Object.fromEntries(
          Object.keys(member)
            .sort()
            .map((key) => [key, member[key]]),
        )
      : member,
  );
}
