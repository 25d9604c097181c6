import type { Product } from "../manifest/feature.js";

/** Where a permission stands. Only `granted` opens a gate, and `prompt` means that the user has yet to decide. */
export type PermissionState = "granted" | "denied" | "restricted" | "unsupported" | "prompt";

/** The result of a constraint. It is `unknown` if its source is missing, throws or has no answer yet. */
export type ConstraintStatus = "met" | "unmet" | "unknown";

/** A product that a constraint names, with what the user has of it. */
export interface ProductStatus extends Product {
  /** The product's key in the manifest. */
  readonly product: string;
  /** How many the constraint asks for. */
  readonly quantity: number;
  /** How many the user has, if the source knows. */
  readonly count: number | undefined;
  /** Whether the user has enough of it. */
  readonly status: ConstraintStatus;
}

/** A purchase constraint as the manifest has it, with the status of each part. */
export type PurchaseTree =
  | ProductStatus
  | {
      /** The alternatives, of which one is enough. */
      readonly any: readonly PurchaseTree[];
      /** Whether these parts together are met. */
      readonly status: ConstraintStatus;
    }
  | {
      /** The parts, every one of which is needed. */
      readonly all: readonly PurchaseTree[];
      /** Whether these parts together are met. */
      readonly status: ConstraintStatus;
    };

/** The result of one constraint. */
export type GateReason = {
  /** The feature that declares the constraint, which may be an ancestor. */
  readonly feature: string;
  /** What the source was asked about, such as a flag's key or a permission's name. */
  readonly key: string;
  /** Whether the constraint is met, is not met, or has no answer. */
  readonly status: ConstraintStatus;
} & (
  | {
      /** Says which sort of constraint it is, and so which other members it has. */
      readonly kind: "flag" | "toggle";
    }
  | {
      /** Says which sort of constraint it is, and so which other members it has. */
      readonly kind: "platform";
      /** `any` or a version; absent when the platform is not supported at all. */
      readonly minimum: string | undefined;
    }
  | {
      /** Says which sort of constraint it is, and so which other members it has. */
      readonly kind: "purchase";
      /** The products that would help. */
      readonly required: readonly ProductStatus[];
      /** The products of the constraint that the user already has. */
      readonly owned: readonly ProductStatus[];
      /** How they combine, where the constraint has `any` or `all`. */
      readonly tree?: PurchaseTree;
    }
  | {
      /** Says which sort of constraint it is, and so which other members it has. */
      readonly kind: "permission";
      /** What the permission source answered, if it did. */
      readonly state: PermissionState | undefined;
    }
);

/** Why an action is not active, where the cause is not its gate. */
export interface StateReason {
  /** What said no: a missing context key, a condition, the handler's `validate`, or an `error` thrown while asking. */
  readonly kind: "needs" | "when" | "validate" | "error";
  /** The name of the missing context key, the text of the condition, or the reason that `validate` gave. */
  readonly key: string;
  /** The manifest's `reason` for a `when`, in the app's language. */
  readonly message?: string;
  /** Set on a `when` reason when an `access` rule denied. Its `key` is then empty, so the rule is not given away. */
  readonly access?: true;
  /** The `title` of the context key that is missing, if it has one. */
  readonly title?: string;
}

/** Why an action cannot run: a constraint of its gate, or something about the moment. `explain` words it for users. */
export type Reason = GateReason | StateReason;

export const isGateReason = (reason: Reason): reason is GateReason => "status" in reason;
