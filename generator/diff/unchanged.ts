import type { Field, NamedTypes, Shape } from "../../schema/model/model.js";
import { shapeFinder } from "../../schema/model/shape-queries.js";
import { canonical } from "../canonical.js";

const fieldOutline = ({
  name,
  optional,
  shape,
}: Field): Record<Exclude<keyof Field, "place" | "from">, unknown> => ({
  name,
  optional,
  shape: outline(shape),
});

/** A shape without where it, or a type of the app's own, was written. */
function outline(shape: Shape): object {
  switch (shape.kind) {
    case "own":
      return { ...shape, type: shape.type.name, schema: !!shape.schema };
    case "union":
      return { ...shape, members: shape.members.map(outline) };
    case "array":
    case "record":
      return { ...shape, item: outline(shape.item) };
    case "object":
      return {
        ...shape,
        fields: Object.fromEntries(shape.fields.map((field) => [field.name, fieldOutline(field)])),
      };
    case "primitive":
    case "named":
    case "enum":
    case "invalid":
      return shape;
  }
}

/** Looks at the two shapes alone, and not at the types that they name. */
export function areWrittenAlike(old: Shape, now: Shape): boolean {
  return old.kind === now.kind && canonical(outline(old)) === canonical(outline(now));
}

/** Takes linear time, so that what did not change is never too hard to compare. */
export function unchangedTest(before: NamedTypes, after: NamedTypes): (old: Shape, now: Shape) => boolean {
  const changed = new Set<string>();
  for (const { name, shape } of before.values()) {
    const now = after.get(name);
    if (!now || !areWrittenAlike(shape, now.shape)) changed.add(name);
  }
  const findChanged = shapeFinder((shape) => shape.kind === "named" && changed.has(shape.name));
  return (old, now) => !findChanged(old, before) && areWrittenAlike(old, now);
}
