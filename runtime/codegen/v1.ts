// What generated code imports. Committed output depends on it, so it only ever grows.

import type { MenuEntries } from "../ground/manifest/menu.js";
import type { Table } from "../ground/shapes/shape.js";

export { assembleServerApp } from "../app/server.js";
export { assembleApp } from "../app/start.js";
export { schemaShape } from "../ground/schemas/schema-shape.js";
export type { SchemaInput, SchemaOutput } from "../ground/schemas/standard.js";
export { compare, isIn, isOneOf, matches, member } from "./conditions.js";
export {
  accessRules,
  activities,
  analytics,
  confirmation,
  declaredErrors,
  flagGate,
  formats,
  inputFromContext,
  masking,
  outputs,
  permissionGate,
  platformGate,
  presenters,
  providers,
  purchaseGate,
  remoteActions,
  scheduling,
  toggleGate,
  urlPaths,
  urlPatterns,
  urlQueries,
  urlScopes,
} from "./extensions.js";
export {
  actionState,
  annotations,
  lateHandlers,
  lists,
  optionalFields,
  scalars,
  sharedValues,
  startApp,
  unions,
  urlCaptures,
} from "./older-output.js";
export type { AppOptionsFor, CreateAppOptions, ServerAppOptions } from "../app/options.js";
export type { CallerHandlersFor, HandlersFor, LateHandlersFor, ServerHandlersFor } from "../app/handlers.js";
export type { Conditions } from "../ground/manifest/registry.js";
// Through the public entry, which lets the compiler name what an app's own exports are inferred to be.
export type { Action, Feature, Performer, Registry, Session } from "../index.js";

/** Joins the features' tables. Spreading them instead would cost the compiler quadratic time. */
export function merge<Table>(...tables: object[]): Table {
  return Object.assign(Object.create(null) as object, ...tables) as Table;
}

/** Has the compiler check that the value at a `from` path fits its field, where one of them is of the app's own type. */
export type Fitting<Field, Value extends Field | null | undefined> = Value;

/** The entries of each of a manifest's menus, by the menu's name. */
export type Menus = Table<MenuEntries>;
