import type { Awaitable } from "../../ground/callbacks.js";
import type { GateReason, PermissionState, ProductStatus } from "../../ground/outcomes/reasons.js";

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
