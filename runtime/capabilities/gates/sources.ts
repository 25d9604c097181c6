import type { ManifestTypes } from "../../ground/manifest/registry.js";
import type { PermissionState } from "../../ground/outcomes/reasons.js";

/**
 * Answers one kind of constraint, such as flags. Any object with `get` will do. One that stands for a remote
 * service must hold its last answers, and call `onChange` when they change.
 */
export interface GateSource<Value, Key extends string = string> {
  /**
   * Gives the answer for a key at once, and is called at every check. If it gives `undefined` or a promise, or
   * throws, the constraint is unknown, which keeps the gate closed.
   */
  get(key: Key): Value | undefined;
  /** Calls `onChange` when any answer may have changed, until the returned function is called. */
  subscribe?(onChange: () => void): (() => void) | void;
  /** Settles once the first answers are in. */
  readonly ready?: PromiseLike<unknown> | undefined;
}

/** The user's own switches, by feature id. `undefined` stands for the manifest's default. */
export interface ToggleSource<Key extends string = string> extends GateSource<boolean, Key> {
  /** Saves the user's choice for a feature. `undefined` restores the manifest's default. */
  set(key: Key, value: boolean | undefined): unknown;
}

/** Says which permissions the app has, and may be able to ask for more. */
export interface PermissionSource<Key extends string = string> extends GateSource<PermissionState, Key> {
  /** Asks the user. `get` must give the new state by the time the result settles. */
  request?(key: Key): unknown;
}

/** Where the app is running, which a feature's `platforms` constraint is compared with. */
export interface Platform {
  /** The name as manifests write it under `platforms`, such as `web` or `ios`. */
  readonly name: string;
  /** A dotted version, compared number by number, so that 17.10 is later than 17.9. */
  readonly version?: string | undefined;
}

/** A platform as you give it to `gates`. */
export interface GivenPlatform {
  /** The name as manifests write it under `platforms`, such as `web` or `ios`. */
  readonly name: string;
  /** A dotted version, or a number, as React Native gives for Android. Without it, a minimum version is unknown. */
  readonly version?: string | number | undefined;
}

/** Where an app or a session finds the answers to its features' constraints. */
export interface GateSources<Types extends ManifestTypes = ManifestTypes> {
  /** Where the app is running. `browserPlatform`, `nodePlatform` and `osPlatform` detect it. */
  readonly platform?: GivenPlatform;
  /** Answers `flag` constraints, which are met when it gives `true`. */
  readonly flags?: GateSource<boolean, Types["flagKey"]>;
  /** Keeps the user's own switches, by feature id. Without it they live in memory. */
  readonly toggles?: ToggleSource<Types["featureId"]>;
  /** Says whether the user owns a product, or how many of it, by the store's id. */
  readonly purchases?: GateSource<boolean | number, Types["productId"]>;
  /** Gives the state of each permission, and may ask the user for one. */
  readonly permissions?: PermissionSource<Types["permissionName"]>;
}
