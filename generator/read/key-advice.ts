import { quote } from "../diagnostics/problem.js";
import type { Located } from "./located.js";

type Advice = (type: string, value: Located) => string;

export const OUR_TYPE: RegExp = /^(string|number|integer|boolean|unknown)(\[\])*$/;

const nullable: Advice = (type, { value }) =>
  value === false
    ? "A type refuses null unless it names it, so remove this."
    : type
      ? `To allow null, write type: ${quote(`${type} | null`)}.`
      : 'To allow null, add it to the type, as in "Note | null" or [a, b, null].';

const limit =
  (number: string, text: string, list: string): Advice =>
  (type) =>
    `Did you mean ${quote(type.endsWith("]") ? list : type.startsWith("string") ? text : number)}?`;

const always =
  (advice: string): Advice =>
  () =>
    advice;

const ADVICE: readonly (readonly [names: string, advice: Advice])[] = [
  ["nullable nullish allowNull null", nullable],
  ["min gte ge", limit("minimum", "minLength", "minItems")],
  ["max lte le", limit("maximum", "maxLength", "maxItems")],
  ["exclusiveMinimum gt positive", always('Give the least allowed number as "minimum".')],
  ["exclusiveMaximum lt", always('Give the greatest allowed number as "maximum".')],
  ["enum values options choices", always("List the allowed values as the type: type: [a, b].")],
  ["const literal", always("List the one allowed value as the type: $type: [a].")],
  ["required optional", always("A field is required unless its name ends with ? or it has a default.")],
  ["oneOf anyOf", always("For one of several types, write type: A | B.")],
  ["allOf extends", always("Write out all the fields, or merge them from a YAML anchor with <<.")],
  ["$ref", always("Declare the type under types, and write its name: type: Note.")],
  [
    "additionalProperties",
    always('Other fields are always refused. For a map with any keys, write type: "Record<T>".'),
  ],
  ["array list repeated multiple many", always('For a list, put [] after the type: type: "string[]".')],
  ["regex regexp match matches", always('Did you mean "pattern"?')],
  ["secret password writeOnly", always('Did you mean "sensitive"?')],
  ["defaultValue", always('Did you mean "default"?')],
  ["doc help comment example examples", always('Put it in "description".')],
  ["label", always('Did you mean "title"?')],
  ["unique distinct", always('Did you mean "uniqueItems"?')],
  ["enumNames enumLabels enumItemLabels", always('Give "labels", a map from each value to its text.')],
  ["multipleOf readOnly", always("There is no such rule here; check it in the handler.")],
];

const ADVICE_BY_NAME = new Map(
  ADVICE.flatMap(([names, advice]) => names.split(" ").map((name) => [name, advice])),
);

/** Our way to say what another schema language says with this key beside `type`. */
export function adviseOnSchemaKey(map: Located, member: Located): string | undefined {
  // With a type as its value, it was meant as a field.
  if (OUR_TYPE.test(member.text)) return undefined;
  const type = map.members?.get("$type") ?? map.members?.get("type");
  return ADVICE_BY_NAME.get(member.name)?.(type?.text ?? "", member);
}

/** What was probably meant by a menu's item whose one key is unknown. */
export function adviseOnMenuItem({ name, text, list }: Located): string | undefined {
  const [opens, closes] = [name.includes("("), text.endsWith(")")];
  if (opens && closes) return `An identifier with arguments needs quotes: ${quote(`${name}: ${text}`)}.`;
  if (opens || closes) return "If this is part of an identifier with arguments, put quotes around all of it.";
  if (name === "separator" || text === "separator") return 'For a line, write the word "separator" alone.';
  return list && `For a submenu, write { title: ${quote(name)}, items: […] }.`;
}
