import type { SessionState } from "../core/state.js";
import type { Constraints } from "../types/binding.js";
import type { ConstraintStatus, GateReason } from "../types/gates.js";

export type Evaluator<Kind extends keyof Constraints> = (
  session: SessionState,
  feature: string,
  constraint: NonNullable<Constraints[Kind]>,
) => GateReason | GateReason[];

export type Evaluators = { -readonly [Kind in keyof Constraints]: Evaluator<Kind> };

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

export const evaluateFlag: Evaluator<"flag"> = ({ gates }, feature, key) => {
  return { feature, kind: "flag", key, status: statusOf(gates.read("flags", key)) };
};

export const evaluateToggle: Evaluator<"toggle"> = ({ gates }, feature, toggle) => {
  const answer = gates.read("toggles", feature);
  return {
    feature,
    kind: "toggle",
    key: feature,
    status: statusOf(answer === undefined ? toggle.default : answer),
  };
};
