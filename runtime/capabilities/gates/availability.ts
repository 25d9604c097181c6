import type { Constraints, Feature } from "../../ground/manifest/feature.js";
import { gatedFeatures } from "../../ground/manifest/registry.js";
import type { GateReason } from "../../ground/outcomes/reasons.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Availability } from "./answers.js";
import { combine } from "./constraints.js";
import type { Evaluator, Gatekeeper } from "./contracts.js";

const STATUSES = { met: "available", unmet: "unavailable", unknown: "unknown" } as const;

/** A kind of constraint with no evaluator throws, so the gate stays closed. */
function evaluateAll(gates: Gatekeeper, gated: readonly Feature[]): GateReason[] {
  const evaluators = gates.host.evaluators as Record<keyof Constraints, Evaluator<keyof Constraints>>;
  return gated.flatMap(({ id, constraints = {} }) =>
    Object.entries(constraints).flatMap(([kind, constraint]) =>
      gates.host.waives?.(gates, kind as keyof Constraints)
        ? []
        : evaluators[kind as keyof Constraints](gates, id, constraint),
    ),
  );
}

const isNotMet = (result: GateReason): boolean => result.status !== "met";

export function unmetConstraints(gates: Gatekeeper, gated: readonly Feature[]): GateReason[] {
  return evaluateAll(gates, gated).filter(isNotMet);
}

/** A feature that the manifest does not have is unavailable. */
export function availabilityOf(gates: Gatekeeper, id = ""): Availability {
  const { registry, listPurchases, listPermissions } = gates.host;
  const constraints = evaluateAll(gates, gatedFeatures(registry, id));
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
