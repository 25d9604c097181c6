import type { Awaitable } from "../../ground/callbacks.js";
import type { GateReason, PermissionState, ProductStatus } from "../../ground/outcomes/reasons.js";

/** Whether a feature may be used, and what is missing if it may not. */
export interface Availability {
  /**
   * It is `unavailable` if a constraint is unmet, `unknown` if one has no answer, and otherwise `available`. An
   * unknown gate is closed too, but may deserve a spinner rather than an offer.
   */
  readonly status: "available" | "unavailable" | "unknown";
  /** The constraints that are not met. */
  readonly reasons: readonly GateReason[];
  /** Every constraint, outermost feature first. */
  readonly constraints: readonly GateReason[];
  /** The products that the feature's constraints name, from which you can draw an offer. */
  readonly purchases: {
    /** The products that the user lacks and that would help to open the gate. */
    readonly required: readonly ProductStatus[];
    /** The products that the user already has. */
    readonly owned: readonly ProductStatus[];
  };
  /** The permissions that are not granted, sorted by what stands in the way. */
  readonly permissions: {
    /** Those that the user has not decided on, which `authorize` can ask for. */
    readonly undecided: readonly string[];
    /** Those that the user has refused. */
    readonly denied: readonly string[];
    /** Those that something other than the user forbids, such as a policy. */
    readonly restricted: readonly string[];
    /** Those that this device or browser does not have. */
    readonly unsupported: readonly string[];
  };
}

/**
 * Lets you explain, reorder, skip or cancel the requests that `authorize` makes. Each function may be asynchronous,
 * and cancels by giving `"cancel"` or by throwing.
 */
export interface Coordinator<Name extends string = string> {
  /** Called first, with the undecided permissions. It may give those to ask for, in order. */
  begin?(permissions: Name[]): Awaitable<readonly Name[] | "cancel" | void>;
  /** Called before each request, which is the moment to say why you need it. Give `"skip"` to leave this one out. */
  beforeRequest?(permission: Name): Awaitable<"request" | "skip" | "cancel" | void>;
  /** Told how the user answered each request. */
  afterRequest?(permission: Name, state: PermissionState | undefined): Awaitable<"cancel" | void>;
}

/** What `authorize` gives when it has finished asking. */
export interface Authorization<Name extends string = string> {
  /** Whether the feature may be used after the user's answers. */
  readonly availability: Availability;
  /** The permissions that are still not granted. */
  readonly outstanding: readonly Name[];
  /** Whether the coordinator stopped the requests. */
  readonly cancelled: boolean;
}
