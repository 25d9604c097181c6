// The names that `index.ts` declares and imports.

import type { Feature } from "../schema/model/model.js";
import { Code, enclose, roomAt } from "./literal.js";
import { HELPERS, type ModuleScope } from "./module.js";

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

/** If a type of the manifest has one of these names, ours gets a `$`. */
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

export type Names = Record<(typeof YIELDING_TYPE_NAMES)[number], string>;

export interface Imported {
  readonly feature: Feature;
  readonly local: string;
}

/** Call it once the manifest's own types have their names. */
export function claimNames(scope: ModuleScope): Names {
  // A type and a value may share a name, so only the imports that follow must avoid these.
  for (const name of VALUE_NAMES) scope.claim(name);
  return Object.fromEntries(YIELDING_TYPE_NAMES.map((name) => [name, scope.claim(name)])) as Names;
}

/** The expression that joins one table of each module. */
export function merged(
  scope: ModuleScope,
  modules: readonly Pick<Imported, "local">[],
  table: string,
  type: string,
): Code {
  const parts = modules.map(({ local }) => `${local}.${table}`);
  const head = `${scope.importValue(HELPERS, "merge")}<${type}>`;
  return new Code(head + enclose("()", ",", parts, roomAt(0, `export const ${table}: ${type} = ${head}`)));
}
