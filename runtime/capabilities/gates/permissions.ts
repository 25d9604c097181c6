import type { GateReason, PermissionState } from "../../ground/outcomes/reasons.js";
import type { Availability } from "./answers.js";
import { statusOf } from "./constraints.js";
import type { Evaluator, Gatekeeper } from "./contracts.js";

const GRANTS = { granted: true, denied: false, restricted: false, unsupported: false, prompt: undefined };

export function permissionState(gates: Gatekeeper, name: string): PermissionState | undefined {
  const answer = gates.read("permissions", name);
  return typeof answer === "string" && Object.hasOwn(GRANTS, answer)
    ? (answer as PermissionState)
    : undefined;
}

export const evaluatePermissions: Evaluator<"permissions"> = (gates, feature, names) =>
  names.map((key) => {
    const state = permissionState(gates, key);
    return { feature, kind: "permission", key, status: statusOf(state && GRANTS[state]), state };
  });

/** The names of the permissions among the results whose state passes the test, without repeats. */
export function permissionNames(
  results: readonly GateReason[],
  test: (state: PermissionState) => boolean,
): string[] {
  const found = results.filter((result) => result.kind === "permission" && test(result.state ?? "prompt"));
  return [...new Set(found.map((result) => result.key))];
}

export function listPermissions(constraints: readonly GateReason[]): Availability["permissions"] {
  const inState = (wanted: PermissionState): string[] =>
    permissionNames(constraints, (state) => state === wanted);
  return {
    undecided: inState("prompt"),
    denied: inState("denied"),
    restricted: inState("restricted"),
    unsupported: inState("unsupported"),
  };
}
