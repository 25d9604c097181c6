import type { SessionState } from "../core/state.js";
import { getMember } from "../shapes/objects.js";
import type { Product, PurchaseRule } from "../types/binding.js";
import type { Availability, ConstraintStatus, GateReason, ProductStatus } from "../types/gates.js";
import { combine, statusOf, type Evaluator } from "./constraints.js";

interface PurchaseResult {
  readonly key: string;
  readonly status: ConstraintStatus;
  readonly required: ProductStatus[];
  readonly owned: ProductStatus[];
}

function evaluateRule(session: SessionState, rule: PurchaseRule): PurchaseResult {
  if ("product" in rule) {
    const { product, quantity = 1 } = rule;
    const details = getMember(session.host.registry.products, product) as Product;
    const answer = session.gates.read("purchases", details.id);
    const count =
      typeof answer === "boolean" || Number.isFinite(answer) || answer === Infinity
        ? Number(answer)
        : undefined;
    const status = statusOf(count === undefined ? count : count >= quantity);
    const entry = [{ ...details, product, quantity, count, status }];
    return {
      key: details.id,
      status,
      required: status === "met" ? [] : entry,
      owned: status === "met" ? entry : [],
    };
  }
  const any = "any" in rule;
  const parts = (any ? rule.any : rule.all).map((part) => evaluateRule(session, part));
  const status = combine(parts, any ? "met" : "unmet");
  return {
    key: `${any ? "any" : "all"}(${parts.map((part) => part.key).join(", ")})`,
    status,
    required: status === "met" ? [] : parts.flatMap((part) => part.required),
    owned: parts.flatMap((part) => part.owned),
  };
}

export const evaluatePurchase: Evaluator<"purchase"> = (session, feature, rule) => {
  return { feature, kind: "purchase", ...evaluateRule(session, rule) };
};

export function listPurchases(constraints: readonly GateReason[]): Availability["purchases"] {
  const products = (list: "required" | "owned"): ProductStatus[] => {
    const all = constraints.flatMap((result) => (result.kind === "purchase" ? result[list] : []));
    return [...new Map(all.map((entry) => [`${entry.quantity} ${entry.id}`, entry])).values()];
  };
  return { required: products("required"), owned: products("owned") };
}
