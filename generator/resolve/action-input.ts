import type { Field, NamedTypes, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import {
  fieldsOf,
  findUnchecked,
  isSchema,
  isSensitiveField,
  optionsOf,
} from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";
import type { Scope } from "./scope.js";

/** An action's input, for the keys that refer to it. */
export interface ActionInput {
  readonly shape: Shape | undefined;
  /** Absent when the input is not one map of fields. */
  readonly fields: ReadonlyMap<string, Field> | undefined;
  /** A mistake in the input has been reported, so keys that refer to it report no more. */
  readonly broken: boolean;
}

export function describeInput(shape: Shape | undefined, types: NamedTypes): ActionInput {
  const fields = fieldsOf(shape, types);
  return {
    shape,
    fields: fields && new Map(fields.map((field) => [field.name, field])),
    broken: !!shape && optionsOf(shape, types).some(({ kind }) => kind === "invalid"),
  };
}

/** For keys that may name a field of any member of a union. */
export function withFieldsOfUnion(input: ActionInput, types: NamedTypes): ActionInput {
  if (input.fields || !input.shape) return input;
  const fields = optionsOf(input.shape, types).flatMap((option) =>
    option.kind === "object" ? option.fields : [],
  );
  return { ...input, fields: new Map(fields.map((field) => [field.name, field])) };
}

/** Whether the input, or a member of its union, is one of the app's schemas, whose fields the build cannot see. */
export const hasUnseenFields = ({ shape }: ActionInput, types: NamedTypes): boolean =>
  !!shape && optionsOf(shape, types).some(isSchema);

export function findField(input: ActionInput, name: string, place: Place, scope: Scope): Field | undefined {
  const field = input.fields?.get(name);
  if (field || input.broken) return field;
  if (hasUnseenFields(input, scope.types)) {
    const message = `The build cannot look for the field ${quote(name)} inside a schema. List the fields under input; each may have a schema of its own.`;
    scope.report("unknown-field", place, message);
  } else {
    const advice = suggestion(name, input.fields ?? [], "Add it under input.");
    scope.report("unknown-field", place, `The action's input has no field ${quote(name)}.${advice}`);
  }
  return undefined;
}

export function isSecret(name: string, input: ActionInput, scope: Scope): boolean {
  const field = input.fields?.get(name);
  return !!field && !!input.shape && isSensitiveField(input.shape, field.shape, scope.types);
}

/** Checks the field that `each` or `search` names, whose values will stand in identifiers. */
export function checkListedField(node: Located, input: ActionInput, scope: Scope): void {
  const field = findField(input, node.text, node, scope);
  if (!field) return;
  const [subject, key] = [`The field ${quote(field.name)}`, quote(node.name)];
  if (isSecret(field.name, input, scope)) {
    const message = `${subject} is sensitive, but ${key} puts its values in identifiers, which are shown and saved unmasked. Leave it to a form.`;
    scope.report("sensitive-field", node, message);
  } else if (findUnchecked(field.shape, scope.types)) {
    const message = `${subject} is of the app's own type, but ${key} puts its values in identifiers, which cannot hold one. Take an id instead.`;
    scope.report("unchecked-input", node, message);
  }
}

/** Reports input that nothing would check on its way in from outside, and says whether it did. */
export function refuseOwnTypes(
  input: ActionInput,
  key: Place,
  what: "a URL" | "an agent",
  scope: Scope,
): boolean {
  const own = input.shape && findUnchecked(input.shape, scope.types);
  if (own?.kind !== "own") return false;
  const alternative = what === "an agent" ? ", or name a schema with schema(…)" : "";
  const message = `The input uses the app's own type ${own.type.name}, which cannot be checked at run time, so ${what} cannot supply it. Describe its shape in the manifest${alternative}.`;
  scope.report("unchecked-input", key, message);
  return true;
}

/** Whether a value of the shape can be written as one piece of text and read back. */
export function isScalar(shape: Shape, types: NamedTypes): boolean {
  return optionsOf(shape, types).some(
    (option) =>
      option.kind === "enum" ||
      option.kind === "invalid" ||
      (option.kind === "primitive" && option.name !== "unknown"),
  );
}

export function isScalarOrList(shape: Shape, types: NamedTypes): boolean {
  return (
    isScalar(shape, types) ||
    optionsOf(shape, types).some((option) => option.kind === "array" && isScalar(option.item, types))
  );
}
