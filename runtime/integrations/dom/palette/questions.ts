import { hasChoices } from "../../../access/choices.js";
import {
  alternatives,
  contains,
  nodeOf,
  ownFields,
  type Field,
  type Format,
  type Scalar,
  type Shape,
  type ShapeNode,
  type Table,
} from "../../../ground/shapes/shape.js";
import type { Binding } from "../../../index.js";
import { formatOf } from "../field-formats.js";
import type { Surface } from "../surface.js";

/** Longer text than this gets several lines. */
const LINE_LENGTH = 500;

/** The formats that the browser has a field for. */
type NativeKind = Exclude<Format, "uuid">;

type TextKind = "line" | "secret" | "number" | "text" | "list" | "json";

/** One thing that the form asks. */
export interface Question {
  /** Absent when the answer is the whole input. */
  readonly name: string | undefined;
  readonly shape: ShapeNode;
  readonly required: boolean;
  readonly kind: "checkbox" | "checkboxes" | "menu" | "picker" | NativeKind | TextKind;
  /** What a menu or a group of checkboxes offers. */
  readonly values: readonly Scalar[];
  readonly initial: unknown;
}

type Asked = Omit<Field, "name"> & { readonly name?: string };

export const concrete = (shape: Shape | undefined, types: Table<Shape>): ShapeNode[] =>
  alternatives(shape, types).filter((node) => !node.ref && !node.union);

const isScalar = (node: ShapeNode): boolean => !!node.enum || (!!node.type && node.type !== "unknown");

function fixedValuesOf(node: ShapeNode): readonly Scalar[] | undefined {
  return node.type === "boolean" ? [true, false] : node.type === "null" ? [null] : node.enum;
}

function valuesOf(shape: Shape, types: Table<Shape>): Scalar[] {
  const nodes = concrete(shape, types);
  const items = nodes.flatMap((node) => concrete(node.array, types));
  return [...new Set((items.length ? items : nodes).flatMap((node) => fixedValuesOf(node) ?? []))];
}

/** Whether it is a list of an enum's values that need not hold any of them twice. */
function isSelection(shape: Shape, types: Table<Shape>): boolean {
  const lists = concrete(shape, types).filter((node) => node.type !== "null");
  const { length } = valuesOf(shape, types);
  return (
    lists.every((node) => node.array && concrete(node.array, types).every((item) => item.enum)) &&
    alternatives(shape, types).every(({ minItems = 0 }) => minItems <= length)
  );
}

function kindOf(shape: Shape, decided: boolean, types: Table<Shape>): Question["kind"] {
  const nodes = concrete(shape, types);
  if (decided && nodes.every((node) => node.type === "boolean")) return "checkbox";
  if (nodes.every(fixedValuesOf)) return "menu";
  if (isSelection(shape, types)) return "checkboxes";
  if (nodes.every((node) => node.array && concrete(node.array, types).every(isScalar))) return "list";
  if (!nodes.every(isScalar)) return "json";
  const isText = nodes.every(({ type }) => type === "string" || type === "null");
  const format = isText ? formatOf(shape, types) : undefined;
  if (format === "date" || format === "date-time") return format;
  if (!format && alternatives(shape, types).some((node) => (node.maxLength ?? 0) > LINE_LENGTH))
    return "text";
  if (contains(shape, "sensitive", types)) return "secret";
  if (format === "email" || format === "uri") return format;
  return nodes.every((node) => node.type === "number" || node.type === "integer") ? "number" : "line";
}

/** The input's fields, or one nameless field when it is not a single map. */
function fieldsToAsk({ input }: Binding, types: Table<Shape>): Asked[] {
  if (!input) return [];
  const [only, ...others] = concrete(input, types);
  if (only?.fields && !others.length) return ownFields(only);
  return [
    { shape: nodeOf(input), optional: "default" in nodeOf(input) || (!others.length && !!only?.record) },
  ];
}

const isPicked = ({ session }: Surface, action: Binding, { name }: Asked): boolean =>
  name !== undefined && hasChoices(session, action, name);

/** Each action's required fields that hold one of the app's own types. */
const untypable = new WeakMap<Binding, Asked[]>();

/** Whether a person could give all that the action requires: one of the app's own types can only be picked. */
export function canSupply(surface: Surface, action: Binding): boolean {
  const { types } = surface.manifest;
  const fields =
    untypable.get(action) ??
    fieldsToAsk(action, types).filter(({ optional, shape }) => !optional && contains(shape, "own", types));
  untypable.set(action, fields);
  return fields.every((field) => isPicked(surface, action, field));
}

export function questionsOf(surface: Surface, action: Binding): Question[] {
  const { types } = surface.manifest;
  return fieldsToAsk(action, types).flatMap((field) => {
    const { name, optional, shape } = field;
    const picked = isPicked(surface, action, field);
    if (!picked && contains(shape, "own", types)) return [];
    const initial = alternatives(shape, types).find((node) => "default" in node)?.default;
    return {
      name,
      shape,
      required: !optional && initial === undefined,
      kind: picked ? "picker" : kindOf(shape, !optional || initial !== undefined, types),
      values: valuesOf(shape, types),
      initial,
    };
  });
}

/** What a field gives when it is left empty. Emptying one that had a default must not bring the default back. */
export function blankOf({ shape, required, initial }: Question, types: Table<Shape>): null | "" | undefined {
  if (!required && initial === undefined) return undefined;
  if (concrete(shape, types).some(({ type }) => type === "null")) return null;
  return required ? undefined : "";
}
