import type { ManifestTypes } from "../../ground/manifest/registry.js";
import type { PermissionState } from "../../ground/outcomes/reasons.js";

/** Answers one kind of constraint. `undefined` or a throw from `get` means unknown. */
export interface GateSource<Value, Key extends string = string> {
  get(key: Key): Value | undefined;
  /** Calls `onChange` when any answer may have changed, until the returned function is called. */
  subscribe?(onChange: () => void): (() => void) | void;
  /** Settles once the first answers are in. */
  readonly ready?: PromiseLike<unknown> | undefined;
}

/** The user's own switches, by feature id. `undefined` stands for the manifest's default. */
export interface ToggleSource<Key extends string = string> extends GateSource<boolean, Key> {
  set(key: Key, value: boolean | undefined): unknown;
}

export interface PermissionSource<Key extends string = string> extends GateSource<PermissionState, Key> {
  /** Asks the user. `get` must give the new state by the time the result settles. */
  request?(key: Key): unknown;
}

export interface Platform {
  readonly name: string;
  readonly version?: string | undefined;
}

/** React Native gives Android's version as a number. */
export interface GivenPlatform {
  readonly name: string;
  readonly version?: string | number | undefined;
}

export interface GateSources<Types extends ManifestTypes = ManifestTypes> {
  readonly platform?: GivenPlatform;
  readonly flags?: GateSource<boolean, Types["flagKey"]>;
  readonly toggles?: ToggleSource<Types["featureId"]>;
  readonly purchases?: GateSource<boolean | number, Types["productId"]>;
  readonly permissions?: PermissionSource<Types["permissionName"]>;
}
