import type { ConstraintStatus } from "../../ground/outcomes/reasons.js";
import { addEvaluator, type Evaluator, type GatedHost } from "./contracts.js";

export function statusOf(answer: unknown): ConstraintStatus {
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

const evaluateFlag: Evaluator<"flag"> = (gates, feature, key) => {
  return { feature, kind: "flag", key, status: statusOf(gates.read("flags", key)) };
};

const evaluateToggle: Evaluator<"toggle"> = (gates, feature, toggle) => {
  const answer = gates.read("toggles", feature);
  return {
    feature,
    kind: "toggle",
    key: feature,
    status: statusOf(answer === undefined ? toggle.default : answer),
  };
};

export const flagGate = (host: GatedHost): void => addEvaluator(host, "flag", evaluateFlag);

export const toggleGate = (host: GatedHost): void => addEvaluator(host, "toggle", evaluateToggle);
