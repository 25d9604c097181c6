import { isPlain } from "../shapes/objects.js";

/** Far deeper than real data, and far from the end of the stack in any check that follows. */
const MAX_DEPTH = 128;

type Path = (string | number)[];

function faultAt(value: unknown, path: Path): string | undefined {
  if (typeof value === "string" || typeof value === "boolean" || value === null || Number.isFinite(value))
    return undefined;
  if (!isPlain(value) || typeof value.toJSON === "function") return "is not a value that JSON can carry";
  if (path.length >= MAX_DEPTH) {
    path.length = 0;
    return `is circular, or nests more than ${MAX_DEPTH} levels deep`;
  }
  const isList = Array.isArray(value);
  for (const key of isList ? (value as unknown as unknown[]).keys() : Object.keys(value)) {
    // JSON leaves out a member that is undefined, which reads the same. In a list it would become null.
    if (!isList && value[key] === undefined) continue;
    path.push(key);
    const fault = faultAt(value[key], path);
    if (fault) return fault;
    path.pop();
  }
  return undefined;
}

/** Says what JSON would change in a value, if anything. It names only the first field, since a deeper key may be secret. */
export function jsonFaultOf(value: unknown, name: "input" | "output"): string | undefined {
  const path: Path = [];
  const fault = value === undefined ? undefined : faultAt(value, path);
  return fault && `${path.length > 1 ? "a part of " : ""}${[name, ...path.slice(0, 1)].join(".")} ${fault}`;
}
