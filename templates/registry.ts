import type { Segment } from "../runtime/ground/manifest/binding.js";
import type { Constraints } from "../runtime/ground/manifest/feature.js";
import type { Table } from "../runtime/ground/shapes/shape.js";
import { CAPTURE, capturesOf, kindOf } from "../runtime/ground/urls/segments.js";
import { allConditions } from "../schema/model/expression-queries.js";
import type { ContextKey, Model, Shape } from "../schema/model/model.js";
import { shapeData } from "../schema/model/shape-data.js";
import {
  annotationsOf,
  fieldsOf,
  reachableShapes,
  schemasAmong,
  shapeFinder,
  valueShapeOf,
  type SchemaShape,
} from "../schema/model/shape-queries.js";
import { Code, stringLiteral } from "./literal.js";
import { HELPERS, type ModuleScope } from "./module.js";

const tableOf = <Value>(entries: (readonly [string, Value])[]): Table<Value> | undefined =>
  entries.length > 0 ? Object.fromEntries(entries) : undefined;

const isPrivate = (shape: Shape): boolean => shape.kind === "own" || shape.annotations?.sensitive === true;

const findPrivate = shapeFinder(isPrivate);

const isPlainSegment = (segment: Segment): boolean =>
  typeof segment === "string" && segment !== "*" && kindOf(segment) <= CAPTURE;

const within = (members: readonly Shape[], { types }: Model): Shape[] =>
  reachableShapes({ kind: "union", members }, types).slice(1);

/** The shape of a context key's value, if it holds something that logs must not. */
function privateShapeOf(key: ContextKey, { types }: Model): Shape | undefined {
  return findPrivate(key.shape, types) && valueShapeOf(key);
}

/** The parts of the runtime that the manifest uses. */
function extensionsOf(
  model: Model,
  { inputs, outputs, recorded }: Record<"inputs" | "outputs" | "recorded", readonly Shape[]>,
): string[] {
  const { actions, allFeatures, app, context, types } = model;
  const constrained = (kind: keyof Constraints): boolean =>
    allFeatures.some((feature) => feature.constraints?.[kind]);
  const uses = {
    formats: [...inputs, ...outputs].some(
      ({ annotations }) => annotations?.format ?? annotations?.uniqueItems,
    ),
    masking: [...recorded, ...outputs].some(isPrivate),
    providers: context.size > 0 || allConditions(model).length > 0,
    inputFromContext: actions.some(({ fills }) => fills.length > 0),
    accessRules: [...allFeatures, ...actions].some(({ access }) => access),
    remoteActions: actions.some(({ settings }) => settings.remote),
    declaredErrors: actions.some(({ settings }) => settings.errors),
    confirmation: actions.some(({ settings }) => settings.destructive),
    scheduling: actions.some(({ settings }) => settings.queue ?? settings.whileRunning),
    presenters: actions.some((action) => action.presenter),
    platformGate: constrained("platforms"),
    flagGate: constrained("flag"),
    toggleGate: constrained("toggle"),
    purchaseGate: constrained("purchase"),
    permissionGate: constrained("permissions"),
    urlPaths: actions.some((action) => action.urls.length > 0),
    urlQueries: actions.some(({ urls, input }) =>
      urls.some(
        ({ path, fragment }) =>
          fragment || path.flatMap(capturesOf).length !== fieldsOf(input, types)?.length,
      ),
    ),
    urlScopes: app.schemes.length + app.domains.length > 0 && actions.some(({ urls }) => urls.length > 0),
    urlPatterns: actions.some(({ urls }) => urls.some(({ path }) => !path.every(isPlainSegment))),
    outputs: actions.some((action) => action.output),
    activities: actions.some(({ settings }) => settings.activity),
    analytics: actions.some(({ settings }) => settings.analytics),
  };
  return Object.entries(uses).flatMap(([name, used]) => (used ? [name] : []));
}

function schemaCode({ type }: SchemaShape, scope: ModuleScope): Code {
  const value = scope.importSchema(type, "value");
  return new Code(`${scope.importValue(HELPERS, "schemaShape")}(${stringLiteral(type.name)}, ${value})`);
}

export function registryData(
  scope: ModuleScope,
  tables: Record<"actions" | "features" | "conditions" | "menus", Code | undefined>,
): object {
  const { model } = scope;
  const { app, types } = model;
  const keys = [...model.context.values()].map((key) => ({ ...key, masked: privateShapeOf(key, model) }));
  const inputs = within(
    model.actions.flatMap((action) => action.input ?? []),
    model,
  );
  const recorded = [
    ...inputs,
    ...within(
      keys.flatMap((key) => key.masked ?? []),
      model,
    ),
  ];
  const outputs = within(
    model.actions.flatMap((action) => action.output ?? []),
    model,
  );
  const used = new Set(
    [...recorded, ...outputs].flatMap((shape) => (shape.kind === "named" ? [shape.name] : [])),
  );
  const context = keys.map(({ name, shape, collect, masked, id, external }): readonly [string, object] => {
    const { default: fallback, title } = annotationsOf(shape, types);
    return [
      name,
      {
        collect: collect || undefined,
        default: fallback,
        shape: masked && shapeData(masked, types),
        title,
        id,
        external: external || undefined,
      },
    ];
  });
  const extensions = extensionsOf(model, { inputs, outputs, recorded }).map(
    (name) => new Code(scope.importValue(HELPERS, name)),
  );
  return {
    name: app.name,
    schemes: app.schemes.length > 0 ? app.schemes : undefined,
    domains: app.domains.length > 0 ? app.domains : undefined,
    asciiLabels: tableOf([...app.asciiLabels]),
    ...tables,
    aliases: tableOf(
      model.actions.flatMap((action) => action.aliases.map((alias) => [alias.id, action.id] as const)),
    ),
    types: tableOf<unknown>([
      ...[...types.values()]
        .filter(({ name }) => used.has(name))
        .map(({ name, shape }) => [name, shapeData(shape, types)] as const),
      ...schemasAmong([...recorded, ...outputs]).map(
        (shape) => [shape.schema, schemaCode(shape, scope)] as const,
      ),
    ]),
    context: tableOf(context),
    products: tableOf(
      [...model.products.values()].map(({ key, place: _place, ...product }) => [key, product]),
    ),
    extensions: extensions.length > 0 ? extensions : undefined,
  };
}
