import type { SessionState } from "../core/state.js";
import { getMember } from "../shapes/objects.js";
import type { Feature, Product, PurchaseRule } from "../types/binding.js";
import type { ConstraintStatus, GateReason, PermissionState, ProductStatus } from "../types/gates.js";

function statusOf(answer: unknown): ConstraintStatus {
  return answer === true ? "met" : answer === false ? "unmet" : "unknown";
}

/** Three-valued logic: one `decisive` result settles it, and otherwise any unknown leaves it open. */
export function combine(
  results: readonly { status: ConstraintStatus }[],
  decisive: "met" | "unmet",
): ConstraintStatus {
  const has = (status: ConstraintStatus): boolean => results.some((result) => result.status === status);
  return has(decisive) ? decisive : has("unknown") ? "unknown" : statusOf(decisive === "unmet");
}

function isAtLeast(version: string | undefined, minimum: string): boolean | undefined {
  const actual = /^v?(\d+(?:\.\d+)*)/.exec(version ?? "")?.[1]?.split(".");
  if (!actual) return undefined;
  const differences = minimum.split(".").map((part, index) => Number(actual[index] ?? 0) - Number(part));
  return (differences.find(Boolean) ?? 0) >= 0;
}

interface PurchaseResult {
  readonly key: string;
  readonly status: ConstraintStatus;
  readonly required: ProductStatus[];
  readonly owned: ProductStatus[];
}

function evaluatePurchase(session: SessionState, rule: PurchaseRule): PurchaseResult {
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
  const parts = (any ? rule.any : rule.all).map((part) => evaluatePurchase(session, part));
  const status = combine(parts, any ? "met" : "unmet");
  return {
    key: `${any ? "any" : "all"}(${parts.map((part) => part.key).join(", ")})`,
    status,
    required: status === "met" ? [] : parts.flatMap((part) => part.required),
    owned: parts.flatMap((part) => part.owned),
  };
}

const GRANTS = { granted: true, denied: false, restricted: false, unsupported: false, prompt: undefined };

export function permissionState(session: SessionState, name: string): PermissionState | undefined {
  const answer = session.gates.read("permissions", name);
  return typeof answer === "string" && Object.hasOwn(GRANTS, answer)
    ? (answer as PermissionState)
    : undefined;
}

/** The results of a feature's own constraints. */
export function evaluateConstraints(
  session: SessionState,
  { id: feature, constraints }: Feature,
): GateReason[] {
  const { platforms, flag, toggle, purchase, permissions = [] } = constraints ?? {};
  const { gates } = session;
  const results: GateReason[] = [];
  if (platforms) {
    const { name: key = "", version } = gates.sources.platform ?? {};
    const minimum = getMember(platforms, key);
    const supported = minimum ? minimum === "any" || isAtLeast(version, minimum) : false;
    results.push({ feature, kind: "platform", key, status: statusOf(key && supported), minimum });
  }
  if (flag) results.push({ feature, kind: "flag", key: flag, status: statusOf(gates.read("flags", flag)) });
  if (toggle) {
    const answer = gates.read("toggles", feature);
    const status = statusOf(answer === undefined ? toggle.default : answer);
    results.push({ feature, kind: "toggle", key: feature, status });
  }
  if (purchase) results.push({ feature, kind: "purchase", ...evaluatePurchase(session, purchase) });
  for (const key of permissions) {
    const state = permissionState(session, key);
    results.push({ feature, kind: "permission", key, status: statusOf(state && GRANTS[state]), state });
  }
  return results;
}
