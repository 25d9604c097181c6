import type { SessionState } from "../core/state.js";
import { getMember } from "../shapes/objects.js";
import type { Constraints, Feature } from "../types/binding.js";
import type { Availability, GateReason } from "../types/gates.js";
import type { Tables } from "../types/registry.js";
import { combine, type Evaluator } from "./constraints.js";

const STATUSES = { met: "available", unmet: "unavailable", unknown: "unknown" } as const;

/** The feature and its ancestors that have constraints, outermost first. */
export function gatedFeatures(registry: Tables, id = ""): Feature[] {
  const feature = getMember(registry.features, id);
  return feature
    ? [...gatedFeatures(registry, feature.parent), ...(feature.constraints ? [feature] : [])]
    : [];
}

/** A kind of constraint with no evaluator throws, so the gate stays closed. */
function evaluateAll(session: SessionState, gated: readonly Feature[]): GateReason[] {
  return gated.flatMap(({ id, constraints = {} }) =>
    Object.entries(constraints).flatMap(([kind, constraint]) => {
      const evaluate = session.host.evaluators[kind as keyof Constraints] as Evaluator<never>;
      return evaluate(session, id, constraint as never);
    }),
  );
}

const isNotMet = (result: GateReason): boolean => result.status !== "met";

export function unmetConstraints(session: SessionState, gated: readonly Feature[]): GateReason[] {
  return evaluateAll(session, gated).filter(isNotMet);
}

/** A feature that the manifest does not have is unavailable. */
export function availabilityOf(session: SessionState, id = ""): Availability {
  const { registry, listPurchases, listPermissions } = session.host;
  const constraints = evaluateAll(session, gatedFeatures(registry, id));
  return {
    status: STATUSES[getMember(registry.features, id) ? combine(constraints, "unmet") : "unmet"],
    reasons: constraints.filter(isNotMet),
    constraints,
    purchases: listPurchases?.(constraints) ?? { required: [], owned: [] },
    permissions: listPermissions?.(constraints) ?? {
      undecided: [],
      denied: [],
      restricted: [],
      unsupported: [],
    },
  };
}
