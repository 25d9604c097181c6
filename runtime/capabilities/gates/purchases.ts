import type { Product, PurchaseRule } from "../../ground/manifest/feature.js";
import type {
  ConstraintStatus,
  GateReason,
  ProductStatus,
  PurchaseTree,
} from "../../ground/outcomes/reasons.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Availability } from "./answers.js";
import { combine, statusOf } from "./constraints.js";
import { addEvaluator, type Evaluator, type GatedHost, type Gatekeeper } from "./contracts.js";

interface PurchaseResult {
  readonly key: string;
  readonly status: ConstraintStatus;
  readonly required: ProductStatus[];
  readonly owned: ProductStatus[];
  readonly tree: PurchaseTree;
}

function evaluateRule(gates: Gatekeeper, rule: PurchaseRule): PurchaseResult {
  if ("product" in rule) {
    const { product, quantity = 1 } = rule;
    const details = getMember(gates.host.registry.products, product) as Product;
    const answer = gates.read("purchases", details.id);
    const count =
      typeof answer === "boolean" || Number.isFinite(answer) || answer === Infinity
        ? Number(answer)
        : undefined;
    const status = statusOf(count === undefined ? count : count >= quantity);
    const tree = { ...details, product, quantity, count, status };
    return {
      key: details.id,
      status,
      required: status === "met" ? [] : [tree],
      owned: status === "met" ? [tree] : [],
      tree,
    };
  }
  const any = "any" in rule;
  const parts = (any ? rule.any : rule.all).map((part) => evaluateRule(gates, part));
  const status = combine(parts, any ? "met" : "unmet");
  const trees = parts.map((part) => part.tree);
  return {
    key: `${any ? "any" : "all"}(${parts.map((part) => part.key).join(", ")})`,
    status,
    required: status === "met" ? [] : parts.flatMap((part) => part.required),
    owned: parts.flatMap((part) => part.owned),
    tree: any ? { any: trees, status } : { all: trees, status },
  };
}

const evaluatePurchase: Evaluator<"purchase"> = (gates, feature, rule) => {
  const { tree, ...result } = evaluateRule(gates, rule);
  return { feature, kind: "purchase", ...result, ...(!("product" in rule) && { tree }) };
};

function listPurchases(constraints: readonly GateReason[]): Availability["purchases"] {
  const products = (list: "required" | "owned"): ProductStatus[] => {
    const all = constraints.flatMap((result) => (result.kind === "purchase" ? result[list] : []));
    return [...new Map(all.map((entry) => [`${entry.quantity} ${entry.id}`, entry])).values()];
  };
  return { required: products("required"), owned: products("owned") };
}

export function purchaseGate(host: GatedHost): void {
  addEvaluator(host, "purchase", evaluatePurchase);
  host.listPurchases = listPurchases;
}
