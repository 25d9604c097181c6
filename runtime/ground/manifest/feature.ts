import type { Table } from "../shapes/shape.js";

/** What a user must own: one product, `any` of several rules, or `all` of them. */
export type PurchaseRule =
  | {
      /** The product's key in the manifest. */
      readonly product: string;
      /** How many of it the user must have, if more than one. */
      readonly quantity?: number;
    }
  | {
      /** At least one of these rules must be met. */
      readonly any: readonly PurchaseRule[];
    }
  | {
      /** Every one of these rules must be met. */
      readonly all: readonly PurchaseRule[];
    };

/** Every product that the rule names, however deep. */
export function productsIn(rule: PurchaseRule | undefined): Extract<PurchaseRule, { product: string }>[] {
  if (!rule) return [];
  return "product" in rule ? [rule] : ("any" in rule ? rule.any : rule.all).flatMap(productsIn);
}

/** What must all hold for a feature's gate to be open. */
export interface Constraints {
  /** Platform name to `any` or a minimum version. */
  readonly platforms?: Table<string>;
  /** The key of a flag that must be on. */
  readonly flag?: string;
  /** A switch that the user sets, and how it starts. */
  readonly toggle?: {
    /** Whether the feature is on until the user says otherwise. */
    readonly default: boolean;
  };
  /** What must have been bought. */
  readonly purchase?: PurchaseRule;
  /** The permissions that must be granted. */
  readonly permissions?: readonly string[];
}

/** Who may perform an action. */
export interface AccessRule {
  /** The condition that must hold for the user, as the manifest spells it. */
  readonly when: string;
  /** The dotted paths that the condition reads. It denies if any has no value. */
  readonly reads: readonly string[];
  /** Those of them that the condition compares with `null`. For any other, `null` is no value. */
  readonly nullable?: readonly string[];
  /** What people without access read. Without it, the action is hidden from them. */
  readonly reason?: string;
}

/** What the manifest says of a feature, as inert data. */
export interface Feature<Id extends string = string> {
  /** The name by which `availability`, `authorize` and toggles refer to the feature. */
  readonly id: Id;
  /** What people read for it, untranslated. */
  readonly title: string;
  /** The id of the feature that holds it, unless it is at the top. */
  readonly parent?: string;
  /** What it is for, in the manifest's words. */
  readonly description?: string;
  /** The person or team that looks after it. */
  readonly owner?: string;
  /** The feature's own constraints; those of its ancestors apply too. */
  readonly constraints?: Constraints;
  /** Its actions are hidden, rather than inactive, while its gate is closed. */
  readonly hideWhenClosed?: true;
  /** The condition under which the actions inside it are active. */
  readonly when?: string;
  /** The condition under which the actions inside it are shown at all. */
  readonly visible?: string;
  /** What people read when `when` is false. */
  readonly reason?: string;
  /** The rule that says who may perform the actions inside it. */
  readonly access?: AccessRule;
}

/** Something that users can buy, as the manifest declares it. */
export interface Product {
  /** The store's id. */
  readonly id: string;
  /** What people read for it, as in an offer. */
  readonly title: string;
  /** Whether it is bought once, used up, or subscribed to. */
  readonly kind: "nonConsumable" | "consumable" | "subscription";
  /** What the buyer gets, in the manifest's words. */
  readonly description?: string;
}
