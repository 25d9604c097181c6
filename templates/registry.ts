import type { Model, Shape } from "../generator/model.js";
import { Code } from "./literal.js";
import { HELPERS, type ModuleScope } from "./module.js";
import { shapeData } from "./shape-data.js";
import { annotationsOf, reachableShapes } from "./shape-queries.js";

const tableOf = <Value>(entries: (readonly [string, Value])[]): Map<string, Value> | undefined =>
  entries.length > 0 ? new Map(entries) : undefined;

/** Every shape that the runtime will meet. */
function shapesAtRunTime({ actions, types }: Model): Shape[] {
  const members = actions.flatMap(({ input, output, settings }) =>
    [input ?? [], (settings.tool && output) ?? []].flat(),
  );
  return reachableShapes({ kind: "union", members }, types).slice(1);
}

/** The parts of the runtime that the manifest uses; a bundler drops the others. */
function extensionsOf({ actions }: Model): string[] {
  const uses = {
    routing: actions.some((action) => action.urls.length > 0),
    activities: actions.some(({ settings }) => settings.activity),
    analytics: actions.some(({ settings }) => settings.analytics),
    scheduling: actions.some(({ settings }) => settings.queue ?? settings.whileRunning),
  };
  return Object.entries(uses).flatMap(([name, used]) => (used ? [name] : []));
}

export function registryData(
  scope: ModuleScope,
  tables: Record<"actions" | "features" | "conditions", Code | undefined>,
): object {
  const { model } = scope;
  const { app, types } = model;
  const shapes = shapesAtRunTime(model);
  const used = new Set(shapes.flatMap((shape) => (shape.kind === "named" ? [shape.name] : [])));
  const context = [...model.context.values()].map(({ name, shape, collect }) => {
    return [name, { collect: collect || undefined, default: annotationsOf(shape, types).default }] as const;
  });
  const extensions = extensionsOf(model).map((name) => new Code(scope.importValue(HELPERS, name)));
  return {
    name: app.name,
    schemes: app.schemes.length > 0 ? app.schemes : undefined,
    domains: app.domains.length > 0 ? app.domains : undefined,
    ...tables,
    aliases: tableOf(
      model.actions.flatMap((action) => action.aliases.map((alias) => [alias.id, action.id] as const)),
    ),
    types: tableOf(
      [...types.values()]
        .filter(({ name }) => used.has(name))
        .map(({ name, shape }) => [name, shapeData(shape, types)]),
    ),
    context: tableOf(context),
    products: tableOf(
      [...model.products.values()].map(({ key, place: _place, ...product }) => [key, product]),
    ),
    extensions: extensions.length > 0 ? extensions : undefined,
  };
}
