import type { Product } from "../manifest/feature.js";

export type PermissionState = "granted" | "denied" | "restricted" | "unsupported" | "prompt";

export type ConstraintStatus = "met" | "unmet" | "unknown";

export interface ProductStatus extends Product {
  /** The product's key in the manifest. */
  readonly product: string;
  readonly quantity: number;
  /** How many the user has, if the source knows. */
  readonly count: number | undefined;
  readonly status: ConstraintStatus;
}

/** A purchase constraint as the manifest has it, with the status of each part. */
export type PurchaseTree =
  | ProductStatus
  | { readonly any: readonly PurchaseTree[]; readonly status: ConstraintStatus }
  | { readonly all: readonly PurchaseTree[]; readonly status: ConstraintStatus };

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
      /** The products that would help. */
      readonly required: readonly ProductStatus[];
      readonly owned: readonly ProductStatus[];
      /** How they combine, where the constraint has `any` or `all`. */
      readonly tree?: PurchaseTree;
    }
  | { readonly kind: "permission"; readonly state: PermissionState | undefined }
);

/**
 * Why an action is not active, apart from its gate. `key` is the missing context key, the `when`
 * expression, or the text that `validate` gave.
 */
export interface StateReason {
  readonly kind: "needs" | "when" | "validate" | "error";
  readonly key: string;
  /** The manifest's `reason` for a `when`, in the app's language. */
  readonly message?: string;
  /** Set on a `when` reason when an `access` rule denied. Its `key` is then empty, so the rule is not given away. */
  readonly access?: true;
  /** The `title` of the context key that is missing, if it has one. */
  readonly title?: string;
}

export type Reason = GateReason | StateReason;

export const isGateReason = (reason: Reason): reason is GateReason => "status" in reason;
