import {
  alternatives,
  contains,
  nodeOf,
  ownFields,
  type Field,
  type Scalar,
  type Shape,
  type ShapeNode,
  type Table,
} from "../../../ground/shapes/shape.js";
import type { Binding } from "../../../index.js";

/** Longer text than this gets several lines. */
const LINE_LENGTH = 500;

/** One thing that the form asks. */
export interface Question {
  /** Absent when the answer is the whole input. */
  readonly name: string | undefined;
  readonly shape: ShapeNode;
  readonly required: boolean;
  readonly kind: "checkbox" | "choice" | "line" | "secret" | "number" | "text" | "list" | "json";
  readonly choices: readonly Scalar[];
  readonly description: string | undefined;
  readonly initial: unknown;
}

const concrete = (shape: Shape | undefined, types: Table<Shape>): ShapeNode[] =>
  alternatives(shape, types).filter((node) => !node.ref && !node.union);

const isScalar = (node: ShapeNode): boolean => !!node.enum || (!!node.type && node.type !== "unknown");

function choicesOf(node: ShapeNode): readonly Scalar[] | undefined {
  return node.type === "boolean" ? [true, false] : node.type === "null" ? [null] : node.enum;
}

function kindOf(shape: Shape, decided: boolean, types: Table<Shape>): Question["kind"] {
  const nodes = concrete(shape, types);
  if (decided && nodes.every((node) => node.type === "boolean")) return "checkbox";
  if (nodes.every(choicesOf)) return "choice";
  if (nodes.every((node) => node.array && concrete(node.array, types).every(isScalar))) return "list";
  if (!nodes.every(isScalar)) return "json";
  if (alternatives(shape, types).some((node) => (node.maxLength ?? 0) > LINE_LENGTH)) return "text";
  if (contains(shape, "sensitive", types)) return "secret";
  return nodes.every((node) => node.type === "number" || node.type === "integer") ? "number" : "line";
}

/** The input's fields, or one nameless field when it is not a single map. */
function fieldsToAsk({ input }: Binding, types: Table<Shape>): (Omit<Field, "name"> & { name?: string })[] {
  if (!input) return [];
  const [only, ...others] = concrete(input, types);
  if (only?.fields && !others.length) return ownFields(only);
  return [
    { shape: nodeOf(input), optional: "default" in nodeOf(input) || (!others.length && !!only?.record) },
  ];
}

/** Whether a person could type all that the action requires: nobody can type one of the app's own types. */
export function canSupply(action: Binding, types: Table<Shape>): boolean {
  return fieldsToAsk(action, types).every(
    ({ optional, shape }) => optional || !contains(shape, "own", types),
  );
}

export function questionsOf(action: Binding, types: Table<Shape>): Question[] {
  return fieldsToAsk(action, types)
    .filter(({ shape }) => !contains(shape, "own", types))
    .map(({ name, optional, shape }) => {
      const all = alternatives(shape, types);
      const initial = all.find((node) => "default" in node)?.default;
      return {
        name,
        shape,
        required: !optional && initial === undefined,
        kind: kindOf(shape, !optional || initial !== undefined, types),
        choices: all.flatMap((node) => choicesOf(node) ?? []),
        description: all.find((node) => node.description)?.description,
        initial,
      };
    });
}
