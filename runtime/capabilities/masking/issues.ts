// What may be said of a mistake inside a sensitive value. Its keys can be part of the secret, and a schema's messages quote it.

import type { Host } from "../../core/state.js";
import type { CheckParts } from "../../ground/check/limits.js";
import { runCheck } from "../../ground/check/walk.js";
import type { Issue } from "../../ground/outcomes/outcome.js";
import { memberOf, type Members } from "../../ground/shapes/objects.js";
import { alternatives, contains, fieldsOf, type Shape, type Table } from "../../ground/shapes/shape.js";

type Path = Issue["path"];

const INVALID_PART: Issue = { path: [], message: "has an invalid part", code: "invalidPart" };
const REQUIRED: Issue = { path: [], message: "is required", code: "required" };

/** The shapes of a list's item, or of a field that is declared by name. A record's keys lead to none. */
function shapesAt(shape: Shape, step: Path[number], types: Table<Shape>): Shape[] {
  return typeof step === "number"
    ? alternatives(shape, types).flatMap((node) => node.array ?? [])
    : fieldsOf(shape, types).flatMap((field) => (field.name === step ? field.shape : []));
}

/** An issue as far down the path as the schema names its parts, in the words of our own check, which quote nothing. */
function issueAlong(host: Host, shape: Shape, value: unknown, [step, ...rest]: Path): Issue {
  if (step === undefined) {
    if (value === undefined) return REQUIRED;
    const issues: Issue[] = [];
    runCheck(host.compileCheck(shape), value, issues, true);
    return issues.find(({ path }) => !path.length) ?? INVALID_PART;
  }
  const union = shapesAt(shape, step, host.registry.types);
  if (!union.length || typeof value !== "object" || !value) return INVALID_PART;
  const member = memberOf(value as Members, String(step));
  const inner = issueAlong(host, union.length > 1 ? { union } : (union[0] as Shape), member, rest);
  return { ...inner, path: [step, ...inner.path] };
}

export function issueConcealer(host: Host): NonNullable<CheckParts["concealIssues"]> {
  return (node, value, found, { issues }) => {
    const [first] = found;
    if (first && !first.path.length) return void issues.push(first);
    // A manifest can mark just the secret fields of a declared shape. A schema is marked whole, whatever its fields are.
    if (!contains(node, "schema", host.registry.types)) return void issues.push({ ...INVALID_PART });
    const located = found.map(({ path }) => issueAlong(host, node, value, path.flat(Infinity)));
    issues.push(...new Map(located.map((issue) => [JSON.stringify(issue.path), { ...issue }])).values());
  };
}
