import type { Issue, IssueCode } from "../outcomes/outcome.js";
import { isMembers, setMember, type Members } from "./objects.js";
import { nodeOf, ownFields, type Field, type Shape, type ShapeNode, type Table } from "./shape.js";

/** The state of one check of one value. */
export interface Walk {
  readonly issues: Issue[];
  /** How many checks have asked whether to remember. */
  visits?: number;
  /** What each check made of each value. */
  results?: Map<Check, Map<unknown, readonly [unknown, Issue[]]>>;
}

/** Gives a copy of the value with defaults filled in, and adds what is wrong to `walk.issues`. */
export type Check = (value: unknown, walk: Walk) => unknown;

type FillIn = (copy: Members, walk: Walk) => unknown;

/** The checks that are bundled only for manifests whose input needs them. */
export interface CheckParts {
  /** For every kind of shape but text and maps of fields. */
  other?: (node: ShapeNode, compile: (shape: Shape) => Check) => Check;
  /** Gives what to do about a field that may be left out and was, if there is anything to do. */
  absent?: (field: Field, check: Check) => FillIn | undefined;
  annotate?: (node: ShapeNode, check: Check) => Check;
  /** Wraps the checks through which one value can be reached by many ways. */
  remember?: (node: ShapeNode, check: Check) => Check;
}

/** What the check of those other kinds is made of. */
export interface KindParts {
  list?: (item: Check) => Check;
  union?: (members: readonly Check[]) => Check;
}

export const MAX_ISSUES = 50;

export function refuse(walk: Walk, code: IssueCode, message: string, details?: Partial<Issue>): void {
  walk.issues.push({ path: [], message, code, ...details });
}

/** Takes away the issues found since there were `before` of them, and gives the first few. */
export function takeIssues(issues: Issue[], before: number): Issue[] {
  return issues.splice(before).slice(0, MAX_ISSUES);
}

export function checkMember(check: Check, value: unknown, key: string | number, walk: Walk): unknown {
  const { issues } = walk;
  const before = issues.length;
  const result = check(value, walk);
  if (issues.length > before) {
    // Copying each path at every level would take quadratic time, so they nest until the check ends.
    for (const issue of takeIssues(issues, before)) {
      issues.push({ ...issue, path: [key, issue.path] as unknown[] as Issue["path"] });
    }
  }
  return result;
}

const PRIMITIVE_CHECKS: Table<Check> = {
  boolean: (value, walk) =>
    typeof value === "boolean" ? value : refuse(walk, "boolean", "must be a boolean"),
  number: (value, walk) => (Number.isFinite(value) ? value : refuse(walk, "number", "must be a number")),
  integer: (value, walk) => (Number.isInteger(value) ? value : refuse(walk, "integer", "must be an integer")),
  null: (value, walk) => (value === null ? value : refuse(walk, "null", "must be null")),
};

const checkText: Check = (value, walk) =>
  typeof value === "string" ? value : refuse(walk, "string", "must be a string");

function checkScalar({ enum: allowed, type = "unknown" }: ShapeNode): Check {
  if (allowed) {
    const message = `must be ${allowed.map((value) => JSON.stringify(value)).join(" or ")}`;
    return (value, walk) =>
      (allowed as unknown[]).includes(value)
        ? value
        : refuse(walk, "enum", message, { values: { allowed: [...allowed] } });
  }
  return PRIMITIVE_CHECKS[type] ?? ((value) => value);
}

/** Makes `CheckParts.other`. */
export function otherKinds(
  types: Table<Shape>,
  given: CheckParts & KindParts,
): NonNullable<CheckParts["other"]> {
  const parts = given as Required<CheckParts & KindParts>;
  return (node, compile) => {
    const { ref } = node;
    if (ref) {
      // Compiled at first use, since the type may hold itself.
      let named: Check | undefined;
      return (value, walk) => (named ??= compile(types[ref] ?? "unknown"))(value, walk);
    }
    if (node.array) return parts.list(compile(node.array));
    if (node.union) return parts.union(node.union.map(compile));
    if (!node.record) return checkScalar(node);
    const check = checkObject(node, compile, parts, compile(node.record));
    // A Map or a Date has no members of its own, and would pass as an empty record.
    return (value, walk) =>
      check(isMembers(value) && (Symbol.iterator in value || value instanceof Date) ? null : value, walk);
  };
}

/** `others` checks the members that are not fields. */
function checkObject(
  node: ShapeNode,
  compile: (shape: Shape) => Check,
  parts: Required<CheckParts>,
  others?: Check,
): Check {
  const fields = ownFields(node);
  const names = fields.map((field) => field.name);
  const checks = fields.map((field) => compile(field.shape));
  const places = new Map(names.map((name, place) => [name, place]));
  const missed = fields.flatMap((field) => {
    const fillIn: FillIn | undefined = field.optional
      ? parts.absent(field, compile(field.shape))
      : (_, walk) => refuse(walk, "required", "is required", { path: [field.name] });
    return fillIn ? { name: field.name, fillIn } : [];
  });
  /** Input that has the fields in order, as far as this one, misses none. */
  const lastNeeded = names.indexOf(missed.at(-1)?.name as string);
  // Makes plain objects with a layout of their own. To add a key to `{}`, the engine searches all that any has had first.
  function Input(): void {}
  Input.prototype = Object.prototype;
  return (value, walk) => {
    if (!isMembers(value)) return refuse(walk, "object", "must be an object");
    const copy = new (Input as unknown as new () => Members)();
    let inOrder = 0;
    for (const key in value) {
      // Spelt this way, the engine drops the test for plain objects.
      const member = Object.prototype.hasOwnProperty.call(value, key) ? value[key] : undefined;
      if (member === undefined) continue;
      // Fields mostly come in the order they were declared in.
      const place = names[inOrder] === key ? inOrder++ : places.get(key);
      const check = place === undefined ? others : checks[place];
      if (check === checkText && typeof member === "string") setMember(copy, key, member);
      else if (check) setMember(copy, key, checkMember(check, member, key, walk));
      else refuse(walk, "unknownField", "is not a known field", { path: [key] });
    }
    if (inOrder <= lastNeeded) {
      for (const { name, fillIn } of missed) if (!Object.hasOwn(copy, name)) fillIn(copy, walk);
    }
    return copy;
  };
}

export function fillInAbsent({ name, shape }: Field, check: Check): FillIn | undefined {
  if ("default" in shape) return (copy, walk) => setMember(copy, name, check(undefined, walk));
  // An absent field called `toString` must read as undefined.
  return name in Object.prototype ? (copy) => Object.setPrototypeOf(copy, null) : undefined;
}

/** `compilerOfParts` with the parts in this file, for where a bundle's size does not count. */
export function checkCompiler(types: Table<Shape>, given: CheckParts & KindParts): (shape: Shape) => Check {
  const parts = { absent: fillInAbsent, ...given };
  return compilerOfParts({ ...parts, other: otherKinds(types, parts) });
}

/** Makes the function that specialises a check for a shape. Messages never quote the value. */
export function compilerOfParts(given: CheckParts): (shape: Shape) => Check {
  // Calling a part that is missing throws, so input is never let through unchecked.
  const parts = given as Required<CheckParts>;
  const compiled = new Map<string, Check>();

  /** Equal shapes share one check, which keeps a large app's checks in the processor's cache. */
  function compile(shape: Shape): Check {
    const node = nodeOf(shape);
    const key = JSON.stringify(node);
    let check = compiled.get(key);
    if (!check) {
      if (node.type === "string") check = checkText;
      else check = node.fields ? checkObject(node, compile, parts) : parts.other(node, compile);
      check = given.remember?.(node, check) ?? check;
      if (Object.keys(node).length > 1) check = parts.annotate(node, check);
      compiled.set(key, check);
    }
    return check;
  }

  return compile;
}

/** Runs a check into an empty `issues`. A cycle or a throwing getter in the value is an issue too. */
export function runCheck(check: Check, value: unknown, issues: Issue[]): unknown {
  const walk = { issues };
  try {
    const checked = check(value, walk);
    if (!issues.length) return checked;
    for (const issue of takeIssues(issues, 0)) issues.push({ ...issue, path: issue.path.flat(Infinity) });
  } catch {
    issues.length = 0;
    refuse(walk, "unreadable", "is circular or cannot be read");
  }
  return undefined;
}
