import {
  alternatives,
  contains,
  memberShapes,
  ownFields,
  type Shape,
  type Table,
} from "../../ground/shapes/shape.js";

/** What masking needs to know of the shapes that a value may have, through their names and unions. */
export interface Outline {
  readonly sensitive: boolean;
  /** The name of the app's own type or schema, which records show in place of the value. */
  readonly own: string | undefined;
  readonly holdsSensitive: boolean;
  readonly holdsOwn: boolean;
  readonly holdsSchema: boolean;
  /** A value with no members may stand here. */
  readonly plain: boolean;
  readonly isRecord: boolean;
  readonly fieldNames: ReadonlySet<string>;
  /** The outline of a list's items, or of the member with a name. Nothing, if the shapes have no place for it. */
  readonly inner: (name?: string) => Outline | undefined;
}

/** Makes the function that outlines a shape. One set of shapes has one outline, so a walk can tell where it has been. */
export function outliner(types: Table<Shape>): (shape: Shape) => Outline {
  const numbers = new Map<Shape, number>();
  const outlines = new Map<string, Outline>();

  function numberOf(shape: Shape): number {
    if (!numbers.has(shape)) numbers.set(shape, numbers.size);
    return numbers.get(shape) as number;
  }

  function describeShapes(shapes: readonly Shape[]): Outline {
    const union = { union: shapes };
    const nodes = alternatives(union, types);
    const fieldNames = new Set(nodes.flatMap(ownFields).map((field) => field.name));
    const holdsSchema = contains(union, "schema", types);
    const inners = new Map<string | boolean, Outline | undefined>();
    return {
      sensitive: nodes.some((node) => node.sensitive),
      own: nodes.map((node) => node.own ?? node.schema?.name).find(Boolean),
      holdsSensitive: contains(union, "sensitive", types),
      holdsOwn: holdsSchema || contains(union, "own", types),
      holdsSchema,
      plain: nodes.some((node) => node.type ?? node.enum),
      isRecord: nodes.some((node) => node.record),
      fieldNames,
      inner(name) {
        // A record can have any number of keys, all with one shape, so they share one entry.
        const place = name !== undefined && (fieldNames.has(name) ? name : true);
        if (!inners.has(place)) {
          const found =
            name === undefined ? nodes.flatMap((node) => node.array ?? []) : memberShapes(nodes, name);
          inners.set(place, found.length ? outlineOf(found) : undefined);
        }
        return inners.get(place);
      },
    };
  }

  function outlineOf(shapes: readonly Shape[]): Outline {
    const key = [...new Set(shapes.map(numberOf))].sort((a, b) => a - b).join();
    const outline = outlines.get(key) ?? describeShapes(shapes);
    outlines.set(key, outline);
    return outline;
  }

  const ofOne = new Map<Shape, Outline>();
  return (shape) => {
    const outline = ofOne.get(shape) ?? outlineOf([shape]);
    ofOne.set(shape, outline);
    return outline;
  };
}
