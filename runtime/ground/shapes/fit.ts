import { checkEnum, PRIMITIVE_CHECKS } from "../check/compile.js";
import { runCheck } from "../check/walk.js";
import type { Issue } from "../outcomes/outcome.js";
import { getMember, isMembers, memberOf, setMember, type Members } from "./objects.js";
import {
  nodeOf,
  ownFields,
  reachable,
  type AppSchema,
  type Shape,
  type ShapeNode,
  type Table,
} from "./shape.js";

/** A value cut down to a shape, and how many of its parts were kept; or where it does not fit. */
export type Fit = { readonly value: unknown; readonly kept: number } | Issue;

type Part = readonly [key: string | number, shape: Shape, value: unknown];

const misfit = (message: string): Issue => ({ path: [], message });

/**
 * Copies as much of a handler's result as its shape declares: the compiler lets a handler give back more, such as a
 * whole database row. `readOpen` reads a value of the app's own type, or of the type `unknown`.
 * `published` is the shape by which a server sent the result. The schemas in it are not applied a second time.
 */
export function fitOutput(
  shape: Shape,
  result: unknown,
  types: Table<Shape>,
  readOpen: (value: unknown, own?: string) => unknown,
  published?: Shape,
): Fit {
  /** What each shape made of each value, so that recursive unions and shared parts take linear time. */
  const fits = new Map<Shape, Map<unknown, Fit>>();
  const applied = published && reachable(published, types);

  function fitParts(parts: readonly Part[], isList: boolean): Fit {
    const copy = (isList ? [] : {}) as Members;
    let kept = 1;
    for (const [key, inner, value] of parts) {
      const part = fit(inner, value);
      if ("path" in part) return { ...part, path: [key, ...part.path] };
      setMember(copy, String(key), part.value);
      kept += part.kept;
    }
    return { value: copy, kept };
  }

  function fitUnion(node: ShapeNode, value: unknown): Fit {
    const fitting = (node.union ?? []).map((member) => fit(member, value)).filter((found) => "kept" in found);
    return fitting.sort((a, b) => b.kept - a.kept)[0] ?? misfit("fits no member of its union");
  }

  function fitObject(node: ShapeNode, value: unknown): Fit {
    const { record } = node;
    if (!isMembers(value) || (record && Symbol.iterator in value)) return misfit("must be an object");
    const fields = record
      ? Object.keys(value).map((name) => ({ name, optional: true, shape: record }))
      : ownFields(node);
    const parts: Part[] = [];
    for (const { name, optional, shape: inner } of fields) {
      const member = memberOf(value, name);
      if (member !== undefined || !optional) parts.push([name, inner, member]);
    }
    return fitParts(parts, false);
  }

  function fitSchema(schema: AppSchema, value: unknown): Fit {
    const issues: Issue[] = [];
    const given = applied?.some((node) => node.schema === schema) ? value : schema.publish(value, issues);
    const [issue] = issues;
    if (issue) return { path: issue.path, message: `does not fit the schema ${schema.name}` };
    return { value: readOpen(given), kept: 1 + (isMembers(given) ? Object.keys(given).length : 0) };
  }

  function fit(declared: Shape, value: unknown): Fit {
    if (typeof declared === "string") return fitKind(declared, value);
    const known = fits.get(declared) ?? new Map<unknown, Fit>();
    const found = known.get(value) ?? fitKind(declared, value);
    fits.set(declared, known.set(value, found));
    return found;
  }

  function fitKind(declared: Shape, value: unknown): Fit {
    const node = nodeOf(declared);
    const { ref, array, own, type = "unknown", enum: values } = node;
    if (ref) return fit(getMember(types, ref) ?? "unknown", value);
    if (node.schema) return fitSchema(node.schema, value);
    if (node.union) return fitUnion(node, value);
    if (node.fields ?? node.record) return fitObject(node, value);
    if (array) {
      if (!Array.isArray(value)) return misfit("must be a list");
      return fitParts(
        Array.from(value, (item, index) => [index, array, item]),
        true,
      );
    }
    // The manifest says nothing of what an own type holds. It takes any value, so it is a union's last resort.
    if (own) return { value: readOpen(value, own), kept: 0 };
    const check = values ? checkEnum(values) : PRIMITIVE_CHECKS[type];
    if (!check) return { value: readOpen(value), kept: 1 };
    const issues: Issue[] = [];
    runCheck(check, value, issues);
    return issues[0] ?? { value, kept: 1 };
  }

  return fit(shape, result);
}

/** Saying that it ran keeps a caller from repeating its effects. */
export const misfitMessageOf = (id: string): string =>
  `${id} ran, but its result does not fit its declared output`;

export const explainMisfit = ({ path, message }: Issue): string =>
  `${["output", ...path].join(".")} ${message}`;
