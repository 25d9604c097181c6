import type { Issue } from "../types/outcome.js";
import { isMembers, setMember, type Members } from "./objects.js";
import { alternatives, nodeOf, ownFields, type Shape, type ShapeNode, type Table } from "./shape.js";

/** The state of one check of one value. */
export interface Walk {
  readonly issues: Issue[];
  /** What each union made of each value, so that recursive unions take linear time. */
  unions?: Map<Check, Map<unknown, readonly [unknown, Issue[]]>>;
}

/** Gives a copy of the value with defaults filled in, and adds what is wrong to `walk.issues`. */
export type Check = (value: unknown, walk: Walk) => unknown;

const MAX_ISSUES = 50;

function refuse(walk: Walk, message: string, ...path: string[]): void {
  walk.issues.push({ path, message });
}

function checkMember(check: Check, value: unknown, key: string | number, walk: Walk): unknown {
  const { issues } = walk;
  const before = issues.length;
  const result = check(value, walk);
  if (issues.length > before) {
    for (const issue of issues.splice(before)) issues.push({ ...issue, path: [key, ...issue.path] });
  }
  return result;
}

const primitives: Table<Check> = {
  string: (value, walk) => (typeof value === "string" ? value : refuse(walk, "must be a string")),
  number: (value, walk) => (Number.isFinite(value) ? value : refuse(walk, "must be a number")),
  integer: (value, walk) => (Number.isInteger(value) ? value : refuse(walk, "must be an integer")),
  boolean: (value, walk) => (typeof value === "boolean" ? value : refuse(walk, "must be a boolean")),
  null: (value, walk) => (value === null ? value : refuse(walk, "must be null")),
};

/** Makes the function that specialises a check for a shape. Messages never quote the value. */
export function checkCompiler(types: Table<Shape>): (shape: Shape) => Check {
  const named = new Map<string, Check>();

  function compile(shape: Shape): Check {
    const node = nodeOf(shape);
    const check = compileKind(node);
    return Object.keys(node).length > 1 ? annotate(node, check) : check;
  }

  function compileKind(node: ShapeNode): Check {
    const { ref, enum: values } = node;
    if (ref) {
      return (value, walk) => {
        let check = named.get(ref);
        if (!check) named.set(ref, (check = compile(types[ref] ?? "unknown")));
        return check(value, walk);
      };
    }
    if (values) {
      const message = `must be ${values.map((value) => JSON.stringify(value)).join(" or ")}`;
      return (value, walk) => ((values as unknown[]).includes(value) ? value : refuse(walk, message));
    }
    if (node.array) return checkArray(compile(node.array));
    if (node.union) return checkUnion(node.union.map(compile));
    if (node.fields || node.record) return compileObject(node);
    return primitives[node.type ?? ""] ?? ((value) => value);
  }

  function compileObject(node: ShapeNode): Check {
    const fields = ownFields(node);
    const checks = new Map(fields.map((field) => [field.name, compile(field.shape)]));
    const others = node.record && compile(node.record);
    const missed = fields.filter(
      ({ name, optional, shape }) => !optional || "default" in shape || name in Object.prototype,
    );
    return (value, walk) => {
      // A Map or a Date has no members of its own, and would pass as an empty record.
      if (!isMembers(value) || (others && (Symbol.iterator in value || value instanceof Date))) {
        return refuse(walk, "must be an object");
      }
      const copy: Members = {};
      const limit = walk.issues.length + MAX_ISSUES;
      let given = 0;
      for (const key of Object.keys(value)) {
        const member = value[key];
        if (member === undefined) continue;
        const check = checks.get(key) ?? others;
        if (check) {
          setMember(copy, key, checkMember(check, member, key, walk));
          given++;
        } else refuse(walk, "is not a known field", key);
        if (walk.issues.length > limit) return copy;
      }
      if (given < fields.length) {
        for (const { name, optional, shape } of missed) {
          if (Object.hasOwn(copy, name)) continue;
          if ("default" in shape) setMember(copy, name, checks.get(name)?.(undefined, walk));
          // An absent field called `toString` must read as undefined.
          else if (optional) Object.setPrototypeOf(copy, null);
          else refuse(walk, "is required", name);
        }
      }
      return copy;
    };
  }

  return (shape) => {
    const check = compile(shape);
    const takesMembers =
      !("default" in nodeOf(shape)) && alternatives(shape, types).some((node) => node.fields ?? node.record);
    return takesMembers ? (value = {}, walk) => check(value, walk) : check;
  };
}

function checkArray(item: Check): Check {
  return (value, walk) => {
    if (!Array.isArray(value)) return refuse(walk, "must be a list");
    const copy: unknown[] = [];
    const limit = walk.issues.length + MAX_ISSUES;
    for (let index = 0; index < value.length && walk.issues.length <= limit; index++) {
      copy.push(checkMember(item, value[index], index, walk));
    }
    return copy;
  };
}

function checkUnion(members: readonly Check[]): Check {
  function attempt(value: unknown, walk: Walk): readonly [unknown, Issue[]] {
    const before = walk.issues.length;
    const failures: Issue[][] = [];
    for (const member of members) {
      const result = member(value, walk);
      if (walk.issues.length === before) return [result, []];
      failures.push(walk.issues.splice(before));
    }
    // A member that failed further in was of the right kind, so its issues say the most.
    const closest = failures.filter((issues) => issues[0]?.path.length).sort((a, b) => a.length - b.length);
    const messages = new Set(failures.flat().map((issue) => issue.message));
    const message = [...messages].join(" or ").replaceAll(" or must be ", " or ");
    return [undefined, closest[0] ?? [{ path: [], message }]];
  }
  return function check(value, walk) {
    const unions = (walk.unions ??= new Map());
    const results: Map<unknown, readonly [unknown, Issue[]]> = unions.get(check) ?? new Map();
    const result = results.get(value) ?? attempt(value, walk);
    if (typeof value === "object") unions.set(check, results.set(value, result));
    walk.issues.push(...result[1]);
    return result[0];
  };
}

function annotate(node: ShapeNode, check: Check): Check {
  const pattern = node.pattern === undefined ? undefined : new RegExp(node.pattern, "u");
  // Parsed for each use, so that no handler can change the next call's default.
  const fallback = "default" in node ? JSON.stringify(node.default) : undefined;
  return (given, walk) => {
    const value: unknown = given === undefined && fallback ? JSON.parse(fallback) : given;
    const before = walk.issues.length;
    const result = check(value, walk);
    if (walk.issues.length > before) {
      // The keys inside a sensitive value are part of the secret.
      if (node.sensitive) {
        const [first] = walk.issues.splice(before);
        refuse(walk, first && !first.path.length ? first.message : "has an invalid part");
      }
    } else if (typeof value === "number") {
      checkRange(value, node.minimum, node.maximum, "", walk);
    } else if (Array.isArray(value)) {
      checkRange(value.length, node.minItems, node.maxItems, " items long", walk);
    } else if (typeof value === "string") {
      const codePoints = value.replace(/[^\0-\uffff]/gu, "_").length;
      checkRange(codePoints, node.minLength, node.maxLength, " characters long", walk);
      if (pattern?.test(value) === false) refuse(walk, `must match ${node.pattern}`);
    }
    return result;
  };
}

function checkRange(
  size: number,
  min: number | undefined,
  max: number | undefined,
  unit: string,
  walk: Walk,
): void {
  if (size < (min ?? size)) refuse(walk, `must be at least ${min}${unit}`);
  if (size > (max ?? size)) refuse(walk, `must be at most ${max}${unit}`);
}

/** Runs a check; a cycle or a throwing getter in the value is one more issue. */
export function runCheck(check: Check, value: unknown, issues: Issue[]): unknown {
  try {
    return check(value, { issues });
  } catch {
    issues.push({ path: [], message: "is circular or cannot be read" });
    return undefined;
  }
}
