import { productsIn } from "../../runtime/ground/manifest/feature.js";
import type { Feature } from "./model.js";

export function withDescendants(feature: Feature): Feature[] {
  return [feature, ...feature.features.flatMap(withDescendants)];
}

/** The keys of the products that the feature's own `purchase` names. */
export const productsOf = ({ constraints }: Feature): string[] =>
  productsIn(constraints?.purchase).map(({ product }) => product);
