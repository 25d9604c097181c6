import type { Table } from "../shapes/shape.js";

export type PurchaseRule =
  | { readonly product: string; readonly quantity?: number }
  | { readonly any: readonly PurchaseRule[] }
  | { readonly all: readonly PurchaseRule[] };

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
  readonly toggle?: { readonly default: boolean };
  /** What must have been bought. */
  readonly purchase?: PurchaseRule;
  /** The permissions that must be granted. */
  readonly permissions?: readonly string[];
}

/** Who may perform an action. */
export interface AccessRule {
  readonly when: string;
  /** The dotted paths that the condition reads. It denies if any has no value. */
  readonly reads: readonly string[];
  /** What people without access read. Without it, the action is hidden from them. */
  readonly reason?: string;
}

/** What the manifest says of a feature, as inert data. */
export interface Feature<Id extends string = string> {
  readonly id: Id;
  readonly title: string;
  readonly parent?: string;
  readonly description?: string;
  readonly owner?: string;
  /** The feature's own constraints; those of its ancestors apply too. */
  readonly constraints?: Constraints;
  /** Its actions are hidden, rather than inactive, while its gate is closed. */
  readonly hideWhenClosed?: true;
  /** Conditions, which hold for everything inside the feature. */
  readonly when?: string;
  readonly visible?: string;
  /** What people read when `when` is false. */
  readonly reason?: string;
  readonly access?: AccessRule;
}

export interface Product {
  /** The store's id. */
  readonly id: string;
  readonly title: string;
  readonly kind: "nonConsumable" | "consumable" | "subscription";
  readonly description?: string;
}
