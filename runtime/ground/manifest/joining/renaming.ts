// A plugin's types and products are its own. One whose name is taken for something else gets another name, and only the
// bindings and features that use it are copied, so most of a plugin stays the objects that its code imports.

import { getMember } from "../../shapes/objects.js";
import { nodeOf, reachable, type Shape, type Table } from "../../shapes/shape.js";
import type { Feature, PurchaseRule } from "../feature.js";
import type { Tables } from "../registry.js";

type Names = ReadonlyMap<string, string>;

function mapTable<Value>(table: Table<Value>, change: (value: Value) => Value, names?: Names): Table<Value> {
  return Object.fromEntries(
    Object.entries(table).map(([key, value]) => [names?.get(key) ?? key, change(value)]),
  );
}

/** What a schema does is not in its data, so no two are taken to be the same. */
const areAlike = (one: unknown, other: unknown): boolean =>
  !(one as { schema?: unknown }).schema && JSON.stringify(one) === JSON.stringify(other);

function freeName(name: string, ...tables: Table<unknown>[]): string {
  let number = 2;
  while (tables.some((table) => Object.hasOwn(table, `${name}.${number}`))) number++;
  return `${name}.${number}`;
}

function newNames<Value>(own: Table<Value>, taken: Table<Value>, differs: (name: string) => boolean): Names {
  const clashing = Object.keys(own).filter((name) => Object.hasOwn(taken, name) && differs(name));
  return new Map(clashing.map((name) => [name, freeName(name, own, taken)]));
}

const namesIn = (shape: Shape, types: Table<Shape>): string[] =>
  reachable(shape, types).flatMap(({ ref }) => ref ?? []);

function renameShape(shape: Shape, names: Names): Shape {
  const node = nodeOf(shape);
  if (node.schema || !namesIn(node, {}).some((name) => names.has(name))) return shape;
  const { ref, array, record, union, fields } = node;
  const inner = (each: Shape): Shape => renameShape(each, names);
  return {
    ...node,
    ...(ref && { ref: names.get(ref) ?? ref }),
    ...(array && { array: inner(array) }),
    ...(record && { record: inner(record) }),
    ...(union && { union: union.map(inner) }),
    ...(fields && { fields: mapTable(fields, inner) }),
  };
}

/** A copy of the holder with its shapes renamed, or the holder itself if none changes. */
function renameIn<Holder extends object>(
  holder: Holder,
  keys: readonly (keyof Holder)[],
  names: Names,
): Holder {
  const changed = keys.flatMap((key) => {
    const shape = holder[key] as Shape | undefined;
    const renamed = shape && renameShape(shape, names);
    return renamed === shape ? [] : [[key, renamed] as const];
  });
  return changed.length ? { ...holder, ...Object.fromEntries(changed) } : holder;
}

function renameProducts(rule: PurchaseRule, names: Names): PurchaseRule {
  if ("product" in rule) return { ...rule, product: names.get(rule.product) ?? rule.product };
  const inner = (part: PurchaseRule): PurchaseRule => renameProducts(part, names);
  return "any" in rule ? { any: rule.any.map(inner) } : { all: rule.all.map(inner) };
}

/** The plugin's tables, with no type or product that has the name of a different one in the app's. */
export function withOwnNames(plugin: Tables, app: Tables): Tables {
  const { types, products = {}, context = {} } = plugin;
  // A type is the same only if all that it reaches is.
  const typeNames = newNames(types, app.types, (name) =>
    namesIn({ ref: name }, types).some((inner) => !areAlike(types[inner], getMember(app.types, inner))),
  );
  const productNames = newNames(
    products,
    app.products ?? {},
    (name) => !areAlike(products[name], app.products?.[name]),
  );

  function renameFeature(feature: Feature): Feature {
    const { purchase } = feature.constraints ?? {};
    if (!purchase || !productNames.size) return feature;
    return {
      ...feature,
      constraints: { ...feature.constraints, purchase: renameProducts(purchase, productNames) },
    };
  }

  return {
    ...plugin,
    types: mapTable(types, (shape) => renameShape(shape, typeNames), typeNames),
    actions: mapTable(plugin.actions, (action) => renameIn(action, ["input", "output", "gives"], typeNames)),
    context: mapTable(context, (key) => renameIn(key, ["shape"], typeNames)),
    products: mapTable(products, (product) => product, productNames),
    features: mapTable(plugin.features, renameFeature),
  };
}
