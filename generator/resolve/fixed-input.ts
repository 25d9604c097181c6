// Input that the manifest itself gives to an action, from a shortcut or a menu.

import type { Table } from "../../runtime/ground/shapes/shape.js";
import type { NamedTypes, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import {
  findInvalid,
  findUnchecked,
  isPrimitive,
  isSensitiveField,
  optionsOf,
} from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import { suggestion } from "../diagnostics/suggest.js";
import { withFieldsOfUnion, type ActionInput } from "./action-input.js";
import type { Scope } from "./scope.js";
import { valueCheckerOf } from "./value-check.js";
import { adviseOnValue, pathOf } from "./written-values.js";

export interface GivenField {
  readonly name: string;
  readonly value: unknown;
  /** The value as it was written. */
  readonly text: string;
  readonly place: Place;
}

/** Every shape that the input's member `name` may have, as one. It is an empty union if there is no such member. */
export function memberShape(
  input: Shape | undefined,
  name: string,
  types: NamedTypes,
): Shape & { kind: "union" } {
  const members = (input ? optionsOf(input, types) : []).flatMap((option): Shape[] => {
    if (option.kind === "object")
      return option.fields.flatMap((field) => (field.name === name ? field.shape : []));
    if (option.kind === "record") return [option.item];
    return option.kind === "own" || isPrimitive(option, "unknown") ? [option] : [];
  });
  return { kind: "union", members };
}

/** Reports a field that cannot be given whatever its value, and says whether it did. */
function refuseField({ name, place }: GivenField, input: ActionInput, giver: string, scope: Scope): boolean {
  const { types } = scope;
  const shape = memberShape(input.shape, name, types);
  if (!input.shape) {
    scope.report(
      "unknown-field",
      place,
      `The action takes no input, so ${giver} cannot give it ${quote(name)}.`,
    );
  } else if (shape.members.length === 0) {
    const advice = suggestion(name, withFieldsOfUnion(input, types).fields ?? []);
    scope.report("unknown-field", place, `The action's input has no field ${quote(name)}.${advice}`);
  } else if (isSensitiveField(input.shape, shape, types)) {
    const message = `The field ${quote(name)} is sensitive, but what ${giver} gives is shown and saved unmasked. Leave it to a form or the handler.`;
    scope.report("sensitive-field", place, message);
  } else if (findUnchecked(shape, types)) {
    const message = `The field ${quote(name)} is of the app's own type, which cannot be checked, so ${giver} cannot supply it.`;
    scope.report("unchecked-input", place, message);
  } else return false;
  return true;
}

/** Checks the fields as the runtime will. `whole` is where to report one that is missing, and `each` names one that a menu adds. */
export function resolveFixedInput(
  given: readonly GivenField[],
  whole: Place,
  input: ActionInput,
  giver: "a shortcut" | "a menu",
  scope: Scope,
  each?: string,
): Table<unknown> {
  const { shape } = input;
  const value = Object.fromEntries(given.map((field) => [field.name, field.value]));
  if (shape && findInvalid(shape, scope.types)) return value;
  if (given.filter((field) => refuseField(field, input, giver, scope)).length > 0 || !shape) return value;
  for (const issue of valueCheckerOf(scope.types)(shape, value)) {
    const field = given.find(({ name }) => name === issue.path[0]);
    const absent = field ? undefined : input.fields?.get(String(issue.path[0]));
    if (absent && (absent.from ?? absent.name === each)) continue;
    const subject = issue.path.length > 0 ? `In this input, ${quote(pathOf(issue))}` : "This input";
    const options =
      field && issue.path.length === 1 && optionsOf(memberShape(shape, field.name, scope.types), scope.types);
    const advice = options ? adviseOnValue(field, options) : "";
    scope.report("invalid-input", field?.place ?? whole, `${subject} ${issue.message}.${advice}`);
  }
  return value;
}
