// The input check. Each shape is turned into a function once, and no message quotes the value.

import { isMembers } from "../shapes/objects.js";
import { nodeOf, type Scalar, type Shape, type ShapeNode, type Table } from "../shapes/shape.js";
import { withLimits, type CheckParts } from "./limits.js";
import { checkObject } from "./objects.js";
import { remember } from "./remember.js";
import { checkUnion } from "./unions.js";
import { checkMember, MAX_ISSUES, refuse, type Check } from "./walk.js";

export interface CheckOptions extends CheckParts {
  /** Wraps the check of each shape that has a default or a limit. */
  readonly wrapAnnotated?: (check: Check) => Check;
}

export const PRIMITIVE_CHECKS: Table<Check> = {
  string: (value, walk) => (typeof value === "string" ? value : refuse(walk, "string", "must be a string")),
  boolean: (value, walk) =>
    typeof value === "boolean" ? value : refuse(walk, "boolean", "must be a boolean"),
  number: (value, walk) => (Number.isFinite(value) ? value : refuse(walk, "number", "must be a number")),
  integer: (value, walk) => (Number.isInteger(value) ? value : refuse(walk, "integer", "must be an integer")),
  null: (value, walk) => (value === null ? value : refuse(walk, "null", "must be null")),
};

const acceptAnything: Check = (value) => value;

export function checkEnum(allowed: readonly Scalar[]): Check {
  const message = `must be ${allowed.map((value) => JSON.stringify(value)).join(" or ")}`;
  return (value, walk) =>
    allowed.includes(value as Scalar)
      ? value
      : refuse(walk, "enum", message, { values: { allowed: [...allowed] } });
}

function checkList(item: Check): Check {
  return (value, walk) => {
    if (!Array.isArray(value)) return refuse(walk, "list", "must be a list");
    const copy: unknown[] = [];
    const limit = walk.issues.length + MAX_ISSUES;
    for (let index = 0; index < value.length && walk.issues.length <= limit; index++) {
      copy.push(checkMember(item, value[index], index, walk));
    }
    return copy;
  };
}

/** Gives the function that makes the check of a shape. */
export function checkCompiler(types: Table<Shape>, options: CheckOptions = {}): (shape: Shape) => Check {
  // Equal shapes share one check: a large app repeats a few shapes thousands of times.
  const compiled = new Map<string, Check>();

  function checkNamed(name: string): Check {
    // Compiled at first use, since the type may hold itself.
    let check: Check | undefined;
    return (value, walk) => (check ??= compile(types[name] ?? "unknown"))(value, walk);
  }

  function checkRecord(node: ShapeNode, member: Shape): Check {
    const check = checkObject(node, compile, compile(member));
    // A Map or a Date has no members of its own, and would pass as an empty record.
    return (value, walk) =>
      check(isMembers(value) && (Symbol.iterator in value || value instanceof Date) ? null : value, walk);
  }

  function checkKind(node: ShapeNode): Check {
    if (node.fields) return checkObject(node, compile);
    if (node.enum) return checkEnum(node.enum);
    if (node.ref) return remember(checkNamed(node.ref));
    if (node.array) return remember(checkList(compile(node.array)));
    if (node.record) return remember(checkRecord(node, node.record));
    if (node.union) return remember(checkUnion(node.union.map(compile)), true);
    return PRIMITIVE_CHECKS[node.type ?? "unknown"] ?? acceptAnything;
  }

  function compile(shape: Shape): Check {
    const node = nodeOf(shape);
    if (node.schema) return node.schema.check;
    const key = JSON.stringify(node);
    let check = compiled.get(key);
    if (!check) {
      check = checkKind(node);
      // One key says the node's kind, and any other is an annotation.
      if (Object.keys(node).length > 1) {
        check = withLimits(node, check, options);
        check = options.wrapAnnotated?.(check) ?? check;
      }
      compiled.set(key, check);
    }
    return check;
  }

  return compile;
}
