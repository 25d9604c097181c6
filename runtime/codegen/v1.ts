// What generated code imports. Committed output depends on it, so it only ever grows.

import { memberOf, type Members } from "../ground/shapes/objects.js";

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
  optionalFields,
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

type MemberOf<Owner, Key> = Owner extends Missing
  ? never
  : Owner[(string extends keyof Owner ? string : Key) & keyof Owner];

/** Reads a key for `when`. One that is only inherited, such as `constructor`, is missing. */
export function member<Owner, Key extends string>(owner: Owner, key: Key): MemberOf<Owner, Key> | undefined {
  return memberOf((owner ?? {}) as Members, key) as MemberOf<Owner, Key> | undefined;
}
