// The end of `index.ts`: the app's types, its registry and `createApp`.

import type { Model } from "../schema/model/model.js";
import { conditionsWithin } from "./feature-module.js";
import { MENUS_MODULE } from "./file-names.js";
import { INDEX_DOCS as DOCS } from "./index-docs.js";
import { merged, type Imported, type Names } from "./index-names.js";
import { Code, roomAt, stringLiteral, unionOf } from "./literal.js";
import { menuConditions } from "./menus-module.js";
import { HELPERS, type ModuleScope, type Statement } from "./module.js";
import { registryData } from "./registry.js";
import { constant, typeAlias } from "./statements.js";

const hasLateActions = ({ actions }: Model): boolean => actions.some(({ settings }) => settings.late);

const hasRemoteActions = ({ actions }: Model): boolean => actions.some(({ settings }) => settings.remote);

function handlersHelper(model: Model): string {
  if (hasRemoteActions(model)) return "CallerHandlersFor";
  return hasLateActions(model) ? "LateHandlersFor" : "HandlersFor";
}

/** The type's name is claimed last, so that no other name changes. */
function serverStatements(scope: ModuleScope, names: Names): Statement[] {
  if (!hasRemoteActions(scope.model)) return [];
  const handlers = scope.claim("ServerHandlers");
  const helper = (name: string): string => `${scope.importType(HELPERS, name)}<${names.AppTypes}`;
  return [
    typeAlias(handlers, `${helper("ServerHandlersFor")}>`, [DOCS.ServerHandlers]),
    {
      function: {
        name: "createServerApp",
        isExported: true,
        docs: [DOCS.createServerApp],
        parameters: [{ name: "options", type: `${helper("ServerAppOptions")}, ${handlers}>` }],
        returnType: "App",
        statements: `return ${scope.importValue(HELPERS, "assembleServerApp")}(registry, options);`,
      },
    },
  ];
}

function requiredGates({ allFeatures }: Model): string {
  const sources = { platforms: "platform", flag: "flags", purchase: "purchases", permissions: "permissions" };
  const used = Object.entries(sources).filter(([key]) =>
    allFeatures.some(({ constraints }) => constraints && key in constraints),
  );
  return unionOf(used.map(([, source]) => stringLiteral(source)));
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
    declaration: typeAlias(typeName, union, [DOCS.MenuName]),
  };
}

export function appStatements(scope: ModuleScope, modules: readonly Imported[], names: Names): Statement[] {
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
    ...(hasRemoteActions(scope.model) && { remote: "true" }),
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
        docs: [DOCS.AppTypes],
      },
    },
    typeAlias("App", `${helper("Session")}>`, [DOCS.App]),
    typeAlias("Handlers", `${helper(handlersHelper(scope.model))}>`, [DOCS.Handlers]),
    typeAlias(names.AppOptions, `${helper("AppOptionsFor")}, Handlers>`, [DOCS.AppOptions]),
    {
      type: {
        name: names.ActionFunction,
        isExported: true,
        docs: [DOCS.ActionFunction],
        typeParameters: ["Id extends ActionId"],
        type: `${helper("Performer")}, ${names.ActionsById}[Id]>`,
      },
    },
    constant("registry", `${helper("Registry")}>`, registry, [DOCS.registry]),
    {
      function: {
        name: "createApp",
        isExported: true,
        docs: [DOCS.createApp],
        parameters: [{ name: "options", type: `${helper("CreateAppOptions")}, Handlers>` }],
        returnType: "App",
        statements: `return ${scope.importValue(HELPERS, "assembleApp")}(registry, options);`,
      },
    },
    ...serverStatements(scope, names),
  ];
}
