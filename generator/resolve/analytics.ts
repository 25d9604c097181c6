import type { Settings } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { findOwnType } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Located } from "../read/located.js";
import { findField, isSecret, type ActionInput } from "./action-input.js";
import { mainText, type PartialAction } from "./partial-action.js";
import { createClaims, nameIn } from "./names.js";
import type { Scope } from "./scope.js";

interface Attribute {
  readonly field: Located;
  /** What reports call it. */
  readonly name: string;
  readonly place: Place;
}

/** An item is a field, `{ field, as }`, or a map from reported names to fields. */
function attributesIn(item: Located): Attribute[] {
  const { members } = item;
  if (!members) return [{ field: item, name: item.text, place: item }];
  const [field, name] = [members.get("field"), members.get("as")];
  const attributes =
    field && name && members.size === 2
      ? [{ field, name: name.text, place: name }]
      : [...members.values()].map((member) => ({ field: member, name: member.name, place: member.label }));
  return attributes.filter((attribute) => !attribute.field.broken);
}

function checkField({ field: node, name }: Attribute, input: ActionInput, scope: Scope): void {
  if (!input.fields?.has(node.text) && input.fields?.has(name)) {
    const message = `The action's input has no field ${quote(node.text)}. To report ${quote(name)} under that name, write { ${node.text}: ${name} }.`;
    return scope.report("unknown-field", node, message);
  }
  const field = findField(input, node.text, node, scope);
  if (field && isSecret(field.name, input, scope)) {
    const message = `The field ${quote(field.name)} is sensitive, so analytics may not report it.`;
    scope.report("sensitive-field", node, message);
  } else if (field && findOwnType(field.shape, scope.types)) {
    const message = `The field ${quote(field.name)} is of the app's own type, so there is no telling what analytics would report.`;
    scope.report("unchecked-input", node, message);
  }
}

export function resolveAnalytics(
  { node: action, id, input }: PartialAction,
  scope: Scope,
): Settings["analytics"] {
  const node = action.get("analytics");
  if (!node || node.value === false) return undefined;
  const byField = new Map<string, Attribute>();
  const claimName = createClaims<Attribute>();
  for (const attribute of node.get("attributes")?.items().flatMap(attributesIn) ?? []) {
    const { field, name, place } = attribute;
    const [twin, rival] = [byField.get(field.text), claimName(name, attribute)];
    checkField(attribute, input, scope);
    if (twin && twin.name !== name)
      scope.report(
        "duplicate",
        place,
        `The field ${quote(field.text)} is reported under two names.`,
        twin.place,
      );
    else if (rival && rival.field.text !== field.text)
      scope.report("duplicate", place, `Two fields are reported as ${quote(name)}.`, rival.place);
    else byField.set(field.text, attribute);
  }
  const renamed = [...byField].flatMap(([field, { name }]) =>
    name === field ? [] : [[field, name] as const],
  );
  const event = mainText(node, "id");
  return {
    id: event ? nameIn(event, scope) : id,
    attributes: [...byField.keys()],
    ...(renamed.length > 0 && { names: Object.fromEntries(renamed) }),
  };
}
