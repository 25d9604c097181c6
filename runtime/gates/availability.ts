import type { SessionState } from "../core/state.js";
import { getMember } from "../shapes/objects.js";
import type { Feature } from "../types/binding.js";
import type { Availability, GateReason, PermissionState, ProductStatus } from "../types/gates.js";
import type { Tables } from "../types/registry.js";
import { combine, evaluateConstraints } from "./constraints.js";

const STATUSES = { met: "available", unmet: "unavailable", unknown: "unknown" } as const;

/** The feature and its ancestors that have constraints, outermost first. */
export function gatedFeatures(registry: Tables, id: string | undefined): Feature[] {
  const feature = getMember(registry.features, id ?? "");
  return feature
    ? [...gatedFeatures(registry, feature.parent), ...(feature.constraints ? [feature] : [])]
    : [];
}

const evaluateAll = (session: SessionState, gated: readonly Feature[]): GateReason[] =>
  gated.flatMap((feature) => evaluateConstraints(session, feature));

const isNotMet = (result: GateReason): boolean => result.status !== "met";

export function unmetConstraints(session: SessionState, gated: readonly Feature[]): GateReason[] {
  return evaluateAll(session, gated).filter(isNotMet);
}

/** The names of the permissions among the results whose state passes the test, without repeats. */
export function permissionNames(
  results: readonly GateReason[],
  test: (state: PermissionState) => boolean,
): string[] {
  const found = results.filter((result) => result.kind === "permission" && test(result.state ?? "prompt"));
  return [...new Set(found.map((result) => result.key))];
}

/** A feature that the manifest does not have is unavailable. */
export function availabilityOf(session: SessionState, id: string | undefined): Availability {
  const { registry } = session.host;
  const constraints = evaluateAll(session, gatedFeatures(registry, id));
  const inState = (wanted: PermissionState): string[] =>
    permissionNames(constraints, (state) => state === wanted);
  const products = (list: "required" | "owned"): ProductStatus[] => {
    const all = constraints.flatMap((result) => (result.kind === "purchase" ? result[list] : []));
    return [...new Map(all.map((entry) => [`${entry.quantity} ${entry.id}`, entry])).values()];
  };
  return {
    status: STATUSES[getMember(registry.features, id ?? "") ? combine(constraints, "unmet") : "unmet"],
    reasons: constraints.filter(isNotMet),
    constraints,
    purchases: { required: products("required"), owned: products("owned") },
    permissions: {
      undecided: inState("prompt"),
      denied: inState("denied"),
      restricted: inState("restricted"),
      unsupported: inState("unsupported"),
    },
  };
}
