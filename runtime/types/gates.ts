import type { Product } from "./binding.js";
import type { ManifestTypes } from "./registry.js";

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

export type PermissionState = "granted" | "denied" | "restricted" | "unsupported" | "prompt";

export interface PermissionSource<Key extends string = string> extends GateSource<PermissionState, Key> {
  /** Asks the user. `get` must give the new state by the time the result settles. */
  request?(key: Key): unknown;
}

export interface Platform {
  readonly name: string;
  readonly version?: string | undefined;
}

export interface GateSources<Types extends ManifestTypes = ManifestTypes> {
  readonly platform?: Platform;
  readonly flags?: GateSource<boolean, Types["flagKey"]>;
  readonly toggles?: ToggleSource<Types["featureId"]>;
  readonly purchases?: GateSource<boolean | number, Types["productId"]>;
  readonly permissions?: PermissionSource<Types["permissionName"]>;
}

export type ConstraintStatus = "met" | "unmet" | "unknown";

export interface ProductStatus extends Product {
  /** The product's key in the manifest. */
  readonly product: string;
  readonly quantity: number;
  /** How many the user has, if the source knows. */
  readonly count: number | undefined;
  readonly status: ConstraintStatus;
}

/** The result of one constraint. */
export type GateReason = {
  /** The feature that declares the constraint, which may be an ancestor. */
  readonly feature: string;
  readonly key: string;
  readonly status: ConstraintStatus;
} & (
  | { readonly kind: "flag" | "toggle" }
  | {
      readonly kind: "platform";
      /** `any` or a version; absent when the platform is not supported at all. */
      readonly minimum: string | undefined;
    }
  | {
      readonly kind: "purchase";
      /** The products that would help; `key` shows how they combine. */
      readonly required: readonly ProductStatus[];
      readonly owned: readonly ProductStatus[];
    }
  | { readonly kind: "permission"; readonly state: PermissionState | undefined }
);

export interface Availability {
  readonly status: "available" | "unavailable" | "unknown";
  /** The constraints that are not met. */
  readonly reasons: readonly GateReason[];
  /** Every constraint, outermost feature first. */
  readonly constraints: readonly GateReason[];
  readonly purchases: {
    readonly required: readonly ProductStatus[];
    readonly owned: readonly ProductStatus[];
  };
  readonly permissions: {
    readonly undecided: readonly string[];
    readonly denied: readonly string[];
    readonly restricted: readonly string[];
    readonly unsupported: readonly string[];
  };
}

export type Awaitable<Value> = Value | PromiseLike<Value>;

/** The app's side of `authorize`: its chance to explain, reorder, skip or cancel. */
export interface Coordinator<Name extends string = string> {
  /** Gives the permissions to ask for, in order. */
  begin?(permissions: Name[]): Awaitable<readonly Name[] | "cancel" | void>;
  beforeRequest?(permission: Name): Awaitable<"request" | "skip" | "cancel" | void>;
  afterRequest?(permission: Name, state: PermissionState | undefined): Awaitable<"cancel" | void>;
}

export interface Authorization<Name extends string = string> {
  readonly availability: Availability;
  /** The permissions that are still not granted. */
  readonly outstanding: readonly Name[];
  readonly cancelled: boolean;
}
