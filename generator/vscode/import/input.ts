// An action's input, from the `args` that its keybindings give it.

import { Scalar } from "yaml";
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

/** In a manifest's spelling. Every field is optional, since the palette runs the command with none. */
function describe(given: readonly unknown[]): string {
  const types = new Map<string, Set<string>>();
  for (const [name, value] of given.filter(isInput).flatMap((input) => Object.entries(input)))
    types.set(name, (types.get(name) ?? new Set()).add(typeOf(value)));
  const fields = [...types].map(([name, all]) => `${name}?: ${[...all].join(" | ")}`);
  const others = new Set(given.filter((args) => !isInput(args)).map(typeOf));
  return [...(fields.length > 0 ? [`{ ${fields.join(", ")} }`] : []), ...others].join(", or ");
}

/** Users' own keybindings may pass anything, so what the extension's pass is only a comment for its author. */
export function inputFor(args: readonly unknown[]): Scalar | undefined {
  const given = args.filter((each) => each !== undefined && each !== null);
  if (given.length === 0) return undefined;
  return Object.assign(new Scalar("unknown"), { comment: ` Its keybindings pass ${describe(given)}` });
}
