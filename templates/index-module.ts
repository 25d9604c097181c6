import { getMember } from "../runtime/ground/shapes/objects.js";
import type { Action, Feature, Model } from "../schema/model/model.js";
import { CONTRACT_TYPE_NAMES, moduleNameOf } from "../schema/model/names.js";
import { fieldsOf } from "../schema/model/shape-queries.js";
import { docsOf } from "./binding.js";
import { conditionsWithin } from "./feature-module.js";
import { Code, enclose, roomAt, stringLiteral, unionOf } from "./literal.js";
import { menuConditions, MENUS_MODULE } from "./menus-module.js";
import { createModuleScope, HELPERS, type ModuleScope, type ModuleStructure, type Statement } from "./module.js";
import { contextProperties, declareNamedTypes } from "./named-types.js";
import { registryData } from "./registry.js";
import type { TypeWriter } from "./shape-type.js";
import { constant, NO_MEMBERS, objectType, property, typeAlias } from "./statements.js";

const hasLateActions = ({ actions }: Model): boolean => actions.some(({ settings }) => settings.late);

const VALUE_NAMES = [
  "actions",
  "actionsById",
  "features",
  "registry",
  "createApp",
  "options",
  "flagKeys",
  "productIds",
  "permissionNames",
];

/** Each gives way, with a `$`, to a type of the manifest that has its name. */
const YIELDING_TYPE_NAMES = [
  "Actions",
  "ActionsById",
  "Features",
  "ProvidedContext",
  "FlagKey",
  "ProductId",
  "PermissionName",
  "AnalyticsEvent",
  "AppTypes",
  "AppOptions",
  "ActionFunction",
] as const;

type Names = Record<(typeof YIELDING_TYPE_NAMES)[number], string>;

interface Imported {
  readonly feature: Feature;
  readonly local: string;
}

/** Past a few, one to a line, so that adding a feature changes one line. */
function wrapped(names: readonly string[]): string[] {
  return names.length > 3 ? [names.map((name) => `\n${name}`).join(",")] : [...names];
}

function merged(
  scope: ModuleScope,
  modules: readonly Pick<Imported, "local">[],
  table: string,
  type: string,
): Code {
  const parts = modules.map(({ local }) => `${local}.${table}`);
  const head = `${scope.importValue(HELPERS, "merge")}<${type}>`;
  return new Code(head + enclose("()", ",", parts, roomAt(0, `export const ${table}: ${type} = ${head}`)));
}

function tables(scope: ModuleScope, modules: readonly Imported[], names: Names): Statement[] {
  const joined = (type: "ActionsById" | "Features"): Statement => {
    const parts = modules.map(({ local }) => `${local}.${type}`);
    // Linters refuse an interface that adds nothing to the one it extends.
    if (parts.length < 2) return typeAlias(names[type], parts[0] ?? NO_MEMBERS);
    return { interface: { name: names[type], isExported: true, extends: wrapped(parts) } };
  };
  const branches = modules.map(({ feature, local }) =>
    property(feature.codeName, `${local}.Actions`, docsOf(feature, scope.model)),
  );
  const tree = new Map(modules.map(({ feature, local }) => [feature.codeName, new Code(`${local}.actions`)]));
  return [
    objectType(names.Actions, branches),
    constant("actions", names.Actions, tree, ["Every action, by feature."]),
    joined("ActionsById"),
    typeAlias("ActionId", `keyof ${names.ActionsById}`),
    constant("actionsById", names.ActionsById, merged(scope, modules, "actionsById", names.ActionsById)),
    joined("Features"),
    typeAlias("FeatureId", `keyof ${names.Features}`),
    constant("features", names.Features, merged(scope, modules, "features", names.Features)),
  ];
}

function gateKeys({ allFeatures, products }: Model, names: Names): Statement[] {
  const lists = [
    ["flagKeys", names.FlagKey, allFeatures.flatMap((feature) => feature.constraints?.flag ?? [])],
    ["productIds", names.ProductId, [...products.values()].map((product) => product.id)],
    [
      "permissionNames",
      names.PermissionName,
      allFeatures.flatMap((feature) => feature.constraints?.permissions ?? []),
    ],
  ] as const;
  return lists.flatMap(([name, type, keys]) => [
    typeAlias(type, unionOf(keys.map(stringLiteral), roomAt(0, `export type ${type} = `))),
    // Without strictNullChecks, an empty list is not a list of `never`.
    constant(name, keys.length > 0 ? `readonly ${type}[]` : "readonly []", [...new Set(keys)]),
  ]);
}

function requiredGates({ allFeatures }: Model): string {
  const sources = { platforms: "platform", flag: "flags", purchase: "purchases", permissions: "permissions" };
  const used = Object.entries(sources).filter(([key]) =>
    allFeatures.some(({ constraints }) => constraints && key in constraints),
  );
  return unionOf(used.map(([, source]) => stringLiteral(source)));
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

/** Its names are claimed last, and only if there are menus, so that no other name changes. */
function importMenus(scope: ModuleScope) {
  const { menus } = scope.model;
  if (menus.size === 0) return undefined;
  const typeName = scope.claim("MenuName");
  const union = unionOf([...menus.keys()].map(stringLiteral), roomAt(0, `export type ${typeName} = `));
  return {
    local: scope.importAll(scope.sibling(MENUS_MODULE), "menus"),
    hasConditions: menuConditions(scope.model).length > 0,
    typeName,
    declaration: typeAlias(typeName, union),
  };
}

function app(scope: ModuleScope, modules: readonly Imported[], names: Names): Statement[] {
  const menus = importMenus(scope);
  const helper = (name: string): string => `${scope.importType(HELPERS, name)}<${names.AppTypes}`;
  const members = {
    actions: names.ActionsById,
    featureId: "FeatureId",
    context: "Context",
    provided: names.ProvidedContext,
    flagKey: names.FlagKey,
    productId: names.ProductId,
    permissionName: names.PermissionName,
    gates: requiredGates(scope.model),
    analytics: names.AnalyticsEvent,
    ...(menus && { menuName: menus.typeName }),
    ...(hasLateActions(scope.model) && { late: "true" }),
  };
  const conditional = [
    ...modules.filter(({ feature }) => conditionsWithin(feature).length > 0),
    ...(menus?.hasConditions ? [menus] : []),
  ];
  const registry = registryData(scope, {
    actions: new Code("actionsById"),
    features: new Code("features"),
    conditions:
      conditional.length > 0
        ? merged(scope, conditional, "conditions", `${scope.importType(HELPERS, "Conditions")}<Context>`)
        : undefined,
    menus: menus && new Code(`${menus.local}.menus`),
  });
  const properties = Object.entries(members).map(([name, type]) => ({ name, type }));
  return [
    ...(menus ? [menus.declaration] : []),
    {
      interface: {
        name: names.AppTypes,
        isExported: true,
        properties,
        docs: ["What the runtime's generic types take."],
      },
    },
    typeAlias("App", `${helper("Session")}>`, ["The app, or one of its sessions."]),
    typeAlias("Handlers", `${helper(hasLateActions(scope.model) ? "LateHandlersFor" : "HandlersFor")}>`),
    typeAlias(names.AppOptions, `${helper("AppOptionsFor")}, Handlers>`),
    {
      type: {
        name: names.ActionFunction,
        isExported: true,
        docs: ["The function that performs one action, such as a lazily loaded module exports."],
        typeParameters: ["Id extends ActionId"],
        type: `${helper("Performer")}, ${names.ActionsById}[Id]>`,
      },
    },
    constant("registry", `${helper("Registry")}>`, registry),
    {
      function: {
        name: "createApp",
        isExported: true,
        parameters: [{ name: "options", type: names.AppOptions }],
        returnType: "App",
        statements: `return ${scope.importValue(HELPERS, "assembleApp")}(registry, options);`,
      },
    },
  ];
}

export function indexModule(model: Model): ModuleStructure {
  const scope = createModuleScope(model, CONTRACT_TYPE_NAMES);
  const named = declareNamedTypes(scope);
  // A type and a value may share a name, so only the imports that follow must avoid these.
  for (const name of VALUE_NAMES) scope.claim(name);
  const names = Object.fromEntries(YIELDING_TYPE_NAMES.map((name) => [name, scope.claim(name)])) as Names;
  const modules = model.features.map((feature) => ({
    feature,
    local: scope.importAll(scope.sibling(moduleNameOf(feature.key)), feature.codeName),
  }));
  const context = (name: string, side: "read" | "provided", docs: string): Statement =>
    objectType(name, contextProperties(scope, named.writer, side), [docs]);
  const statements = [
    ...named.statements(),
    context("Context", "read", "The context as handlers see it."),
    context(
      names.ProvidedContext,
      "provided",
      "What a provider may give. `null` and `undefined` hide outer values.",
    ),
    ...tables(scope, modules, names),
    ...gateKeys(model, names),
    typeAlias(names.AnalyticsEvent, analyticsEvents(model, named.writer)),
    ...app(scope, modules, names),
  ];
  return { fileName: "index.ts", statements: [...scope.imports(), ...statements] };
}

/** The files of a manifest's output, without the work of making them. */
export function fileNamesOf({ features, menus }: Model): string[] {
  const modules = [
    ...features.map(({ key }) => moduleNameOf(key)),
    ...(menus.size > 0 ? [MENUS_MODULE] : []),
    "index",
  ];
  return modules.map((name) => `${name}.ts`);
}
