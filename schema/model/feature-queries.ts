import type { PurchaseRule } from "../../runtime/ground/manifest/feature.js";
import type { Feature } from "./model.js";

export function withDescendants(feature: Feature): Feature[] {
  return [feature, ...feature.features.flatMap(withDescendants)];
}

const productsIn = (rule: PurchaseRule): string[] =>
  "product" in rule ? [rule.product] : ("any" in rule ? rule.any : rule.all).flatMap(productsIn);

/** The keys of the products that the feature's own `purchase` names. */
export const productsOf = ({ constraints }: Feature): string[] =>
  constraints?.purchase ? productsIn(constraints.purchase) : [];
