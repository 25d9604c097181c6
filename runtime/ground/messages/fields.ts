import type { Binding } from "../manifest/binding.js";
import { getMember } from "../shapes/objects.js";
import {
  alternatives,
  contains,
  fieldsOf,
  ownFields,
  reachable,
  type Scalar,
  type Shape,
  type Table,
} from "../shapes/shape.js";
import { say, type Language } from "./language.js";
import { inWords } from "./values.js";

export const FIELDS = { subject: "field", english: { value: "Value" } } as const;

export interface FieldTexts {
  readonly title: string;
  readonly description: string | undefined;
  /** How an issue quotes each value of an enum, or of a list's: by its label, or else as it must be written. */
  readonly labels: ReadonlyMap<Scalar, string>;
  /** The titles of the fields inside it that have one, by their names. */
  readonly inner: ReadonlyMap<string, string>;
  /** Whether the action's input holds one of the app's schemas, whose library then words the issues. */
  readonly usesSchema: boolean;
  /** Whether these are the texts of the input as a whole. */
  readonly isWhole: boolean;
}

/** The texts of one field of an action's input, or with no name, of the input as a whole. */
export function fieldTextsOf(
  language: Language,
  action: Binding | undefined,
  name: string | undefined,
  types: Table<Shape>,
): FieldTexts {
  const shapes =
    name === undefined
      ? [action?.input]
      : fieldsOf(action?.input, types).flatMap((field) => (field.name === name ? field.shape : []));
  const nodes = shapes.flatMap((shape) => alternatives(shape, types));
  const withItems = [...nodes, ...nodes.flatMap((node) => alternatives(node.array, types))];
  const text = (part: string, fallback: string): string =>
    action
      ? language.text(`${action.id}.input${name === undefined ? "" : `.${name}`}.${part}`, fallback)
      : fallback;
  const title = nodes.find((node) => node.title)?.title ?? (name === undefined ? undefined : inWords(name));
  const description = nodes.find((node) => node.description)?.description;
  const labelOf = (value: string): string =>
    text(`labels.${value}`, withItems.map((node) => getMember(node.labels, value)).find(Boolean) ?? value);
  // Numbers read the same in any language, unless they have labels.
  const worded = withItems
    .flatMap((node) => node.enum ?? [])
    .filter(
      (value) => typeof value === "string" || withItems.some((node) => getMember(node.labels, String(value))),
    );
  const inner = shapes
    .flatMap((shape) => (shape ? reachable(shape, types).flatMap(ownFields) : []))
    .flatMap((field) =>
      field.shape.title ? [[field.name, text(`${field.name}.title`, field.shape.title)] as const] : [],
    );
  return {
    inner: new Map(inner),
    isWhole: name === undefined,
    usesSchema: contains(action?.input ?? "null", "schema", types),
    title: title === undefined ? say(language, FIELDS, "value") : text("title", title),
    description: description && text("description", description),
    labels: new Map(worded.map((value) => [value, labelOf(String(value))])),
  };
}
