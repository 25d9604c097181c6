import type { Signal } from "../../access/types.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { fieldTextsOf } from "../../ground/messages/fields.js";
import type { Language } from "../../ground/messages/language.js";
import { valueLabel } from "../../ground/messages/values.js";
import {
  alternatives,
  contains,
  type Format,
  type Primitive,
  type Shape,
  type ShapeNode,
  type Table,
} from "../../ground/shapes/shape.js";
import { formatOf } from "../../ground/shapes/text-format.js";
import { concrete, listedValues, type OpenField } from "../../ground/shapes/values.js";
import { defaultOf, isRequired } from "./open-input.js";

/**
 * The control that suits a field. `select` and `checkboxes` have `options`, and `picker` has `choices`. The others,
 * but for `checkbox`, are typed: `list` with an item on each line, and `json` for anything nested.
 */
export type FieldKind =
  | "text"
  | "multiline"
  | "secret"
  | "number"
  | "date"
  | "date-time"
  | "email"
  | "uri"
  | "checkbox"
  | "select"
  | "checkboxes"
  | "picker"
  | "list"
  | "json";

/** A value, and what people read for it. */
export interface FieldOption {
  /** What the action gets. */
  readonly value: unknown;
  /** In the app's language. */
  readonly title: string;
}

/** One thing that a form asks. */
export interface FormField {
  /** Its key among the form's values. An input that is not a map of fields is one field, called `value`. */
  readonly name: string;
  /** Its label. */
  readonly title: string;
  /** The control that suits it. */
  readonly kind: FieldKind;
  /** Whether the user must give it: it is not optional, and has no default. */
  readonly required: boolean;
  /** The types that it takes beside its `options`, or that its items take. `own` is one of the app's types. */
  readonly accepts: readonly (Primitive | "object" | "own")[];
  /** A hint to show with it. */
  readonly description?: string;
  /** Present if it holds a secret. Hide what is typed into it, whatever its `kind`. */
  readonly sensitive?: true;
  /** Present if its value is a list. */
  readonly multiple?: true;
  /** The format that its text must have. */
  readonly format?: Format;
  /** The least number that it takes. */
  readonly minimum?: number;
  /** What it starts with: the value from the handler's `initial`, or else its default. */
  readonly initial?: unknown;
  /** What the action gets if the field is left out. */
  readonly default?: unknown;
  /** The values that the manifest lists for it. */
  readonly options?: readonly FieldOption[];
  /** Asks the handler's `choices`. If that fails, the failure is logged, and the answer is an empty list. */
  readonly choices?: (query: string, signal?: Signal) => Promise<readonly FieldOption[]>;
}

/** The name of the field that stands for a whole input. */
export const WHOLE = "value";

/** Longer text than this gets several lines. */
const LINE_LENGTH = 500;

const isScalar = (node: ShapeNode): boolean => !!node.enum || (!!node.type && node.type !== "unknown");

/** Whether it is a list of an enum's values that need not hold any of them twice. */
function isSelection(shape: Shape, types: Table<Shape>): boolean {
  const lists = concrete(shape, types).filter((node) => node.type !== "null");
  const items = lists.flatMap((node) => concrete(node.array, types));
  const { size } = new Set(items.flatMap((item) => item.enum ?? []));
  return (
    lists.every((node) => node.array) &&
    items.every((item) => item.enum) &&
    alternatives(shape, types).every(({ minItems = 0 }) => minItems <= size)
  );
}

/** `decided` says that leaving it out is no answer of its own. */
function kindOf(shape: Shape, decided: boolean, types: Table<Shape>): FieldKind {
  const nodes = concrete(shape, types);
  if (decided && nodes.every((node) => node.type === "boolean")) return "checkbox";
  if (nodes.every((node) => node.enum ?? (node.type === "boolean" || node.type === "null"))) return "select";
  if (isSelection(shape, types)) return "checkboxes";
  if (nodes.every((node) => node.array && concrete(node.array, types).every(isScalar))) return "list";
  if (!nodes.every(isScalar)) return "json";
  const takesOnly = (...wanted: Primitive[]): boolean =>
    nodes.every(({ type }) => type === "null" || (!!type && wanted.includes(type)));
  const format = takesOnly("string") ? formatOf(shape, types) : undefined;
  if (format === "date" || format === "date-time") return format;
  if (!format && alternatives(shape, types).some((node) => (node.maxLength ?? 0) > LINE_LENGTH))
    return "multiline";
  if (contains(shape, "sensitive", types)) return "secret";
  if (format === "email" || format === "uri") return format;
  return takesOnly("number", "integer") ? "number" : "text";
}

/** What a field keeps for as long as its form is open. */
export interface Asked extends OpenField {
  readonly initial: unknown;
  readonly choices: FormField["choices"] | undefined;
}

export function describeField(
  language: Language,
  action: Binding,
  asked: Asked,
  types: Table<Shape>,
): FormField {
  const { name, optional, shape, initial, choices } = asked;
  const { title, description } = fieldTextsOf(language, action, name, types);
  const fallback = defaultOf(asked, types);
  const kind = choices ? "picker" : kindOf(shape, !optional || fallback !== undefined, types);
  const items = concrete(shape, types).flatMap((node) => concrete(node.array, types));
  const nodes = items.length ? items : concrete(shape, types);
  const listed = kind === "checkboxes" ? { union: items } : shape;
  const values = kind === "checkbox" ? undefined : listedValues(listed, types);
  const format = formatOf(shape, types);
  const minimum = alternatives(shape, types).find((node) => node.minimum !== undefined)?.minimum;
  return {
    name: name ?? WHOLE,
    title,
    kind,
    required: isRequired(asked, types),
    accepts: [
      ...new Set(nodes.flatMap((node) => (node.enum ? [] : (node.type ?? (node.own ? "own" : "object"))))),
    ],
    ...(description && { description }),
    ...(contains(shape, "sensitive", types) && { sensitive: true }),
    ...(items.length > 0 && { multiple: true }),
    ...(format && { format }),
    ...(minimum !== undefined && { minimum }),
    ...(initial !== undefined && { initial }),
    ...(fallback !== undefined && { default: fallback }),
    ...(values && {
      options: values.map((value) => ({ value, title: valueLabel(language, action, name, value, types) })),
    }),
    ...(choices && { choices }),
  };
}
