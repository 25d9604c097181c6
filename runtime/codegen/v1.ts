// What generated code imports. Committed output depends on it, so it only ever grows.

import { getMember } from "../ground/shapes/objects.js";
import type { Table } from "../ground/shapes/shape.js";

export { assembleApp } from "../app/start.js";
export { startApp } from "./older-output.js";
export {
  activities,
  analytics,
  annotations,
  confirmation,
  flagGate,
  lists,
  masking,
  outputs,
  permissionGate,
  platformGate,
  presenters,
  providers,
  purchaseGate,
  scalars,
  scheduling,
  sharedValues,
  toggleGate,
  unions,
  urlPaths,
  urlPatterns,
  urlQueries,
  urlScopes,
} from "./extensions.js";
export type { AppOptionsFor } from "../app/options.js";
export type { HandlersFor } from "../app/handlers.js";
export type { Conditions } from "../ground/manifest/registry.js";
// Through the public entry, which lets the compiler name what an app's own exports are inferred to be.
export type { Action, Feature, Performer, Registry, Session } from "../index.js";

/** Joins the features' tables. Spreading them instead would cost the compiler quadratic time. */
export function merge<Table>(...tables: object[]): Table {
  return Object.assign(Object.create(null) as object, ...tables) as Table;
}

type Missing = null | undefined;

/** Orders two values for `when`. With one missing it gives `NaN`, so every comparison is false. */
export function compare(left: number | Missing, right: number | Missing): number;
export function compare(left: string | Missing, right: string | Missing): number;
export function compare(left: number | string | Missing, right: number | string | Missing): number {
  if (left === null || left === undefined || right === null || right === undefined) return NaN;
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : NaN;
}

/** Reads a key for `when` that every object inherits, such as `constructor`. Only the value's own counts. */
export function member<Value>(owner: Table<Value> | Missing, key: string): Value | undefined;
export function member<Key extends string, Value>(
  owner: { readonly [Name in Key]?: Value } | Missing,
  key: Key,
): Value | undefined;
export function member(owner: Table<unknown> | Missing, key: string): unknown {
  return getMember(owner ?? undefined, key);
}
