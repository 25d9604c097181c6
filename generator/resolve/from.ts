// `from`, which fills a field of an action's input from the context.

import type { Action, Field, Fill, NamedTypes, Shape } from "../../schema/model/model.js";
import {
  alternativesOf,
  annotationsOf,
  findInvalid,
  findOwnType,
  findSensitive,
  optionsOf,
  valueShapeOf,
} from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import { createBudget } from "../diff/budget.js";
import { createGapFinder, type Gap } from "../diff/subset.js";
import type { ActionInput } from "./action-input.js";
import type { Scope } from "./scope.js";
import { isNull, memberOf } from "./when-types.js";

type Written = NonNullable<Field["from"]>;

/** The value at the end of a path. */
interface Found {
  /** Without `null`, which counts as no value unless the field takes it. */
  readonly shape: Shape;
  /** It, or something that holds it, is sensitive as a whole. */
  readonly isSecret: boolean;
}

function follow({ path, place }: Written, scope: Scope): Found | undefined {
  const { types } = scope;
  const report = (code: string, message: string): undefined => {
    scope.report(code, place, message);
  };
  const [first = "", ...rest] = path.split(".");
  const key = scope.context.get(first);
  if (!key && scope.incomplete.has("context")) return undefined;
  if (!key) {
    const advice = /[\s!=<>&|()[\]?]/.test(path)
      ? ' "from" takes a context key and any fields inside it, as in issue.id, and no expression.'
      : suggestion(first, scope.context, "Declare it under context.");
    return report("unknown-context", `Unknown context key ${quote(first)}.${advice}`);
  }
  if (key.external)
    return report(
      "external-context",
      `Only the host has the value of ${quote(first)}, so it cannot fill a field.`,
    );

  const holdsSecret = (shapes: readonly Shape[]): boolean =>
    alternativesOf(shapes, types).some(({ annotations }) => annotations?.sensitive);
  const valuesIn = (shapes: readonly Shape[]): Shape[] =>
    shapes.flatMap((shape) => optionsOf(shape, types)).filter((shape) => !isNull(shape));
  let shapes = [valueShapeOf(key)];
  let isSecret = holdsSecret([key.shape]);
  for (const [index, name] of rest.entries()) {
    const owners = valuesIn(shapes);
    shapes = owners.flatMap((owner) => memberOf(owner, name) ?? []);
    isSecret ||= holdsSecret(shapes);
    if (shapes.length > 0 && shapes.length === owners.length) continue;
    const owner = quote([first, ...rest.slice(0, index)].join("."));
    if (shapes.length > 0)
      return report("invalid-from", `Not every type of ${owner} has the field ${quote(name)}.`);
    const names = owners.flatMap((shape) =>
      shape.kind === "object" ? shape.fields.map((field) => field.name) : [],
    );
    return report("invalid-from", `${owner} has no field ${quote(name)}.${suggestion(name, names)}`);
  }
  const members = valuesIn(shapes).map((shape) =>
    shape.kind === "enum" ? { ...shape, values: shape.values.filter((value) => value !== null) } : shape,
  );
  return { shape: { kind: "union", members }, isSecret };
}

/** Limits are left to the input check, since a context seldom repeats them. */
function misfitOf(value: Shape, field: Shape, types: NamedTypes): Gap | undefined {
  const { spend, attempt } = createBudget();
  const versions = { narrowTypes: types, wideTypes: types, areAlike: (a: Shape, b: Shape) => a === b };
  const gaps = attempt(() => createGapFinder("input", versions, spend)(value, field));
  return gaps?.answer.find(({ kind }) => kind !== "limit");
}

function describeMisfit({ kind, path, detail }: Gap): string {
  if (kind === "narrow-field") return `it has ${quote(path)}, which the field does not take`;
  if (kind !== "value") return `it may lack ${quote(path)}`;
  return `${path ? `its ${quote(path)}` : "it"} may be ${detail}`;
}

/** A value with sensitive parts is safe in a field of its own named type, which masks the same parts. */
function leaks({ shape, isSecret }: Found, field: Field, input: Shape, types: NamedTypes): boolean {
  if (annotationsOf(input, types).sensitive || annotationsOf(field.shape, types).sensitive) return false;
  const covers = (value: Shape, taker: Shape): boolean =>
    optionsOf(value, types).every(
      (option) =>
        !findSensitive(option, types) ||
        alternativesOf([taker], types).some(
          (other) =>
            other === option ||
            other.annotations?.sensitive ||
            (option.kind === "array" && other.kind === "array" && covers(option.item, other.item)),
        ),
    );
  return isSecret || !covers(shape, field.shape);
}

function resolveFill(field: Field, written: Written, input: Shape, scope: Scope): Fill {
  const { types } = scope;
  const { path, place } = written;
  const found = follow(written, scope);
  const both: Shape = { kind: "union", members: found ? [found.shape, field.shape] : [] };
  const hasOwnType = !!findOwnType(both, types);
  const misfit =
    found && !hasOwnType && !findInvalid(both, types) && misfitOf(found.shape, field.shape, types);
  if (misfit) {
    scope.report(
      "invalid-from",
      place,
      `${quote(path)} does not fit the field ${quote(field.name)}: ${describeMisfit(misfit)}.`,
    );
  } else if (found && leaks(found, field, input, types)) {
    const message = `${quote(path)} is sensitive, and would be recorded unmasked as ${quote(field.name)}. Give this field sensitive: true.`;
    scope.report("sensitive-field", place, message);
  }
  return { field, path, place, hasOwnType };
}

const fieldsIn = (shape: Shape, types: NamedTypes): Field[] =>
  optionsOf(shape, types).flatMap((option) => (option.kind === "object" ? option.fields : []));

export function resolveFills({ shape, fields, broken }: ActionInput, scope: Scope): Fill[] {
  if (!shape || broken) return [];
  return fieldsIn(shape, scope.types).flatMap((field) => {
    if (!field.from) return [];
    if (fields) return resolveFill(field, field.from, shape, scope);
    const message =
      '"from" needs an input that is one map of fields, and this field is in one of several types.';
    scope.report("invalid-from", field.from.place, message);
    return [];
  });
}

/** Reports a `from` in a named type that is no action's input, where it would fill nothing. */
export function checkFillsUsed(actions: readonly Action[], { types, report }: Scope): void {
  const declared = [...types.values()].flatMap(({ name, shape }) =>
    shape.kind === "object"
      ? shape.fields.flatMap((field) => (field.from ? { name, field, ...field.from } : []))
      : [],
  );
  if (declared.length === 0) return;
  const used = new Set(actions.flatMap(({ input }) => (input ? fieldsIn(input, types) : [])));
  for (const { name, field, place } of declared) {
    const message = `"from" fills a top-level field of an action's input, and the type ${quote(name)} is no action's input.`;
    if (!used.has(field)) report("invalid-from", place, message);
  }
}
