// Types, context keys, products and settings. What a change to one of them breaks is said of the actions that use it.

import type { Model, NamedType, Shape } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { changedSettings } from "./settings.js";

/** A shape without where it, or a type of the app's own, was written. */
function outline(shape: Shape): unknown {
  if (shape.kind === "own") return [shape.type.name, shape.annotations];
  if (shape.kind === "union") return { ...shape, members: shape.members.map(outline) };
  if ("item" in shape) return { ...shape, item: outline(shape.item) };
  if (shape.kind !== "object") return shape;
  const fields = shape.fields.map((field) => [field.name, [field.optional, outline(field.shape)]]);
  return { ...shape, fields: Object.fromEntries(fields) as unknown };
}

function compareTables<Declared extends { readonly place: Place }>(
  { before, after, placeOf, record }: Comparison,
  noun: "type" | "context key" | "product",
  tableOf: (model: Model) => ReadonlyMap<string, Declared>,
  changesOf: (old: Declared, now: Declared) => string[],
): void {
  const [earlier, later] = [tableOf(before), tableOf(after)];
  for (const name of new Set([...earlier.keys(), ...later.keys()])) {
    const [old, now] = [earlier.get(name), later.get(name)];
    const subject = `The ${noun} ${quote(name)}`;
    if (!now)
      record(
        noun === "product" ? "note" : "code",
        "declaration-removed",
        placeOf(),
        `${subject} was removed.`,
      );
    else if (!old) record("note", "declaration-added", now.place, `${subject} was added.`);
    else
      for (const text of changesOf(old, now))
        record("note", "declaration-changed", now.place, `${subject}: ${text}.`);
  }
}

function shapeChanges(old: { readonly shape: Shape }, now: { readonly shape: Shape }): string[] {
  const changes = changedSettings({ shape: outline(old.shape) }, { shape: outline(now.shape) });
  return changes.map(() => "its shape changed");
}

const settingsOf = ({ app, output }: Model): Record<string, unknown> => ({
  "app.name": app.name,
  "output.importExtension": output.importExtension,
  "output.format": output.format,
});

export function compareDeclarations(comparison: Comparison): void {
  const { before, after, placeOf, record } = comparison;
  compareTables<NamedType>(comparison, "type", (model) => model.types, shapeChanges);
  compareTables(
    comparison,
    "context key",
    (model) => model.context,
    (old, now) => [
      ...shapeChanges(old, now),
      ...changedSettings({ collect: old.collect }, { collect: now.collect }),
    ],
  );
  compareTables(
    comparison,
    "product",
    (model) => model.products,
    (old, now) => changedSettings({ ...old, place: undefined }, { ...now, place: undefined }),
  );
  for (const text of changedSettings(settingsOf(before), settingsOf(after))) {
    record("note", "app-changed", placeOf(), `The setting ${text}.`);
  }
}
