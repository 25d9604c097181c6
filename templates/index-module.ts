import { getMember } from "../runtime/ground/shapes/objects.js";
import type { Action, Model } from "../schema/model/model.js";
import { CONTRACT_TYPE_NAMES } from "../schema/model/names.js";
import { fieldsOf, schemasOf } from "../schema/model/shape-queries.js";
import { appStatements } from "./app-statements.js";
import { docsOf } from "./binding.js";
import { fileNameOf, INDEX_MODULE, moduleOf } from "./file-names.js";
import { INDEX_DOCS as DOCS } from "./index-docs.js";
import { claimNames, merged, type Imported, type Names } from "./index-names.js";
import { Code, enclose, roomAt, stringLiteral, unionOf } from "./literal.js";
import { createModuleScope, type ModuleScope, type ModuleStructure, type Statement } from "./module.js";
import { contextProperties, declareNamedTypes } from "./named-types.js";
import type { TypeWriter } from "./shape-type.js";
import { constant, NO_MEMBERS, objectType, property, typeAlias } from "./statements.js";

/** Past a few, one to a line, so that adding a feature changes one line. */
function wrapped(names: readonly string[]): string[] {
  return names.length > 3 ? [names.map((name) => `\n${name}`).join(",")] : [...names];
}

function tables(scope: ModuleScope, modules: readonly Imported[], names: Names): Statement[] {
  const joined = (type: "ActionsById" | "Features"): Statement => {
    const parts = modules.map(({ local }) => `${local}.${type}`);
    // Linters refuse an interface that adds nothing to the one it extends.
    if (parts.length < 2) return typeAlias(names[type], parts[0] ?? NO_MEMBERS, [DOCS[type]]);
    return {
      interface: { name: names[type], isExported: true, extends: wrapped(parts), docs: [DOCS[type]] },
    };
  };
  const branches = modules.map(({ feature, local }) =>
    property(feature.codeName, `${local}.Actions`, docsOf(feature, scope.model)),
  );
  const tree = new Map(modules.map(({ feature, local }) => [feature.codeName, new Code(`${local}.actions`)]));
  return [
    objectType(names.Actions, branches, [DOCS.Actions]),
    constant("actions", names.Actions, tree, [DOCS.actions]),
    joined("ActionsById"),
    typeAlias("ActionId", `keyof ${names.ActionsById}`, [DOCS.ActionId]),
    constant("actionsById", names.ActionsById, merged(scope, modules, "actionsById", names.ActionsById), [
      DOCS.actionsById,
    ]),
    joined("Features"),
    typeAlias("FeatureId", `keyof ${names.Features}`, [DOCS.FeatureId]),
    constant("features", names.Features, merged(scope, modules, "features", names.Features), [DOCS.features]),
  ];
}

function gateKeys({ allFeatures, products }: Model, names: Names): Statement[] {
  const lists = [
    ["flagKeys", "FlagKey", allFeatures.flatMap((feature) => feature.constraints?.flag ?? [])],
    ["productIds", "ProductId", [...products.values()].map((product) => product.id)],
    [
      "permissionNames",
      "PermissionName",
      allFeatures.flatMap((feature) => feature.constraints?.permissions ?? []),
    ],
  ] as const;
  return lists.flatMap(([name, type, keys]) => [
    typeAlias(names[type], unionOf(keys.map(stringLiteral), roomAt(0, `export type ${names[type]} = `)), [
      DOCS[type],
    ]),
    // Without strictNullChecks, an empty list is not a list of `never`.
    constant(
      name,
      keys.length > 0 ? `readonly ${names[type]}[]` : "readonly []",
      [...new Set(keys)],
      [DOCS[name]],
    ),
  ]);
}

function analyticsEvents({ actions, types }: Model, { typeOf }: TypeWriter): string {
  const eventOf = ({ input, settings: { analytics } }: Action): string[] => {
    if (!analytics) return [];
    const fields = fieldsOf(input, types)?.filter((field) => analytics.attributes.includes(field.name)) ?? [];
    const renamed = fields.map((field) => ({
      ...field,
      name: getMember(analytics.names, field.name) ?? field.name,
    }));
    const attributes = typeOf({ kind: "object", fields: renamed }, "complete", 2, "attributes: ");
    return [
      enclose("{}", ";", [`id: ${stringLiteral(analytics.id)}`, `attributes: ${attributes}`], roomAt(2)),
    ];
  };
  return unionOf(actions.flatMap(eventOf), roomAt(0, "export type AnalyticsEvent = "));
}

export function indexModule(model: Model): ModuleStructure {
  const scope = createModuleScope(model, CONTRACT_TYPE_NAMES);
  const named = declareNamedTypes(scope);
  const names = claimNames(scope);
  // A type may be called createServerApp beside the function, but a feature's import may not.
  if (model.actions.some(({ settings }) => settings.remote)) scope.claim("createServerApp");
  const modules = model.features.map((feature) => ({
    feature,
    local: scope.importAll(scope.sibling(moduleOf(feature)), feature.codeName),
  }));
  for (const { type } of schemasOf(model)) scope.importSchema(type, "value");
  const context = (name: string, side: "read" | "provided", docs: string): Statement =>
    objectType(name, contextProperties(scope, named.writer, side), [docs]);
  const statements = [
    ...named.statements(),
    context("Context", "read", DOCS.Context),
    context(names.ProvidedContext, "provided", DOCS.ProvidedContext),
    ...tables(scope, modules, names),
    ...gateKeys(model, names),
    typeAlias(names.AnalyticsEvent, analyticsEvents(model, named.writer), [DOCS.AnalyticsEvent]),
    ...appStatements(scope, modules, names),
  ];
  return { fileName: fileNameOf(INDEX_MODULE), statements: [...scope.imports(), ...statements] };
}
