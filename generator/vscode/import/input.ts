// An action's input, from the `args` that its keybindings give it.

import { isMembers } from "../../../runtime/ground/shapes/objects.js";
import type { Members } from "../json-file.js";

function isExact(value: unknown): boolean {
  if (typeof value === "object" && value) return Object.values(value).every(isExact);
  return typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

/** Whether `args` can be a shortcut's `input`, which is a map of fields. */
export function isInput(args: unknown): args is Members {
  const names = isMembers(args) ? Object.keys(args) : [];
  return names.length > 0 && names.every((name) => /^[A-Za-z_][\w.-]*$/.test(name)) && isExact(args);
}

function typeOf(value: unknown): string {
  if (value === null) return "null";
  if (!Array.isArray(value)) return typeof value === "object" ? "Record<unknown>" : typeof value;
  const [only, other] = new Set(value.map(typeOf));
  return only && !other && /^\w+$/.test(only) ? `${only}[]` : "unknown[]";
}

/** Every field is optional, since the palette runs the command with none. */
export function shapeOf(inputs: readonly Members[]): Map<string, string> | undefined {
  const types = new Map<string, Set<string>>();
  for (const [name, value] of inputs.flatMap((input) => Object.entries(input)))
    types.set(name, (types.get(name) ?? new Set()).add(typeOf(value)));
  return types.size > 0
    ? new Map([...types].map(([name, all]) => [`${name}?`, [...all].join(" | ")]))
    : undefined;
}
