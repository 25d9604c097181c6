// Reads an identifier in the manifest as the runtime will.

import {
  isDottedName,
  MAX_TEXT_LENGTH,
  parseArguments,
  type Argument,
} from "../../runtime/ground/grammar/identifier.js";
import type { Table } from "../../runtime/ground/shapes/shape.js";
import { textField } from "../../runtime/ground/shapes/text.js";
import { byName, mostPartsIn, searchName } from "../../schema/model/identifiers.js";
import type { Action, NamedTypes } from "../../schema/model/model.js";
import { shapeData, typesData } from "../../schema/model/shape-data.js";
import { quote } from "../diagnostics/problem.js";
import { closest, suggestion } from "../diagnostics/suggest.js";
import type { Located } from "../read/located.js";
import { checkListedField, describeInput } from "./action-input.js";
import { memberShape, resolveFixedInput } from "./fixed-input.js";
import type { Scope } from "./scope.js";

export type IdentifierResolver = (
  node: Located,
  /** The item's `each`, if it has one. */
  each?: Located,
) =>
  | { readonly actionId: string; readonly hasParameters: boolean; readonly input: Table<unknown> | undefined }
  | undefined;

function readArgument(action: Action, key: string, { text, json }: Argument, types: NamedTypes): unknown {
  const isRounded = Number.isInteger(json) && !Number.isSafeInteger(json);
  if (json !== undefined && !isRounded) return json;
  return textField(shapeData(memberShape(action.input, key, types), types), typesData(types)).read(text);
}

/** `allKnown` is false when an action may be declared in a part that could not be read. */
export function identifierResolver(
  actions: readonly Action[],
  allKnown: boolean,
  scope: Scope,
): IdentifierResolver {
  let index: { readonly named: Map<string, Action>; readonly mostParts: number } | undefined;

  function adviseOnName(name: string, named: ReadonlyMap<string, Action>): string {
    if (/^-+$|^divider$/.test(name) || closest(name, ["separator"])) return ' For a line, write "separator".';
    const byKey = actions.find(({ key, featureId }) => key === name || `${featureId}.${key}` === name);
    return byKey ? ` Did you mean ${quote(byKey.id)}?` : suggestion(name, named);
  }

  function findAction(name: string, node: Located): ReturnType<typeof searchName> {
    const named = index?.named ?? byName({ actions });
    index ??= { named, mostParts: mostPartsIn(named) };
    const { action, parameters = [] } = searchName(named, index.mostParts, name) ?? {};
    if (action && (parameters.length === 0 || action.settings.parameters)) return { action, parameters };
    if (!allKnown) return undefined;
    const advice = action
      ? ` ${action.id} would take ${quote(parameters.join("."))} after its id only with "parameters: true".`
      : adviseOnName(name, named);
    const start = node.text.indexOf(name);
    scope.report(
      "unknown-action",
      node.slice(start, start + name.length),
      `No action is called ${quote(name)}.${advice}`,
    );
    return undefined;
  }

  return (node, each) => {
    const refuse = (problem: string): undefined => {
      scope.report("invalid-identifier", node, `This identifier ${problem}.`);
    };
    if (node.text.length > MAX_TEXT_LENGTH) return refuse("is longer than the limit of 64 KiB");
    const text = node.text.trim();
    const opening = text.indexOf("(");
    const name = opening < 0 ? text : text.slice(0, opening);
    const list = opening < 0 ? [] : text.endsWith(")") && parseArguments(text.slice(opening + 1, -1));
    if (!list)
      return refuse(
        'has malformed arguments. Write (key: value, key: value) or ("key": JSON), and quote the whole',
      );
    if (!isDottedName(name))
      return refuse("needs an action's id, with no white space, stray ) or empty part");
    const { action, parameters = [] } = findAction(name, node) ?? {};
    if (!action) return undefined;
    const found = { actionId: action.id, hasParameters: parameters.length > 0 };
    const given = [...list].map(([key, argument]) => {
      const value = readArgument(action, key, argument, scope.types);
      return { name: key, value, text: argument.text.replace(/^"(.*)"$/, "$1"), place: node };
    });
    const input = describeInput(action.input, scope.types);
    if (each && given.some((field) => field.name === each.text)) {
      scope.report(
        "invalid-menu",
        each,
        `The identifier already gives ${quote(each.text)}. Remove that argument, or "each".`,
      );
    } else if (each) checkListedField(each, input, scope);
    // Without arguments, an action that requires input opens its form.
    if (given.length === 0) return { ...found, input: undefined };
    return { ...found, input: resolveFixedInput(given, node, input, "a menu", scope, each?.text) };
  };
}
