import type { Verdict } from "../../core/answers.js";
import { createPlan } from "../../core/plans.js";
import type { Plan, SessionState } from "../../core/state.js";
import { registrations, synchronous, type Registrations } from "../../ground/callbacks.js";

interface HandlingSession extends SessionState {
  /** By the plan of the app's own handler, so that those for a plugin's actions go with the plugin. */
  supplied?: WeakMap<Plan, Registrations<Plan>>;
}

/** A session's own handler comes before one that it inherits, and a newer one before an older. */
function suppliedPlan(session: HandlingSession | undefined, plan: Plan): Plan {
  if (!session) return plan;
  return session.supplied?.get(plan)?.items.at(-1) ?? suppliedPlan(session.outer, plan);
}

/** The app's `validate` is asked first, and a later one cannot make active what it refuses. */
function bothOf(first: Plan["validate"], second: Plan["validate"]): Plan["validate"] {
  if (!first || !second) return first ?? second;
  return (question) => {
    const verdict = synchronous(first(question), "validate");
    if (verdict && (typeof verdict !== "object" || (verdict.state ?? "active") !== "active")) return verdict;
    const later = synchronous(second(question), "validate");
    if (!later || typeof later !== "object") return later ?? verdict;
    const given = Object.entries(later).filter(([, value]) => value !== undefined);
    return { ...verdict, ...(Object.fromEntries(given) as Verdict) };
  };
}

export function supplyHandler(session: HandlingSession, base: Plan, handler: unknown): () => void {
  const { host } = session;
  host.slots.suppliedPlan = suppliedPlan;
  const own = createPlan(host, base.action, handler);
  const handlers =
    (session.supplied ??= new WeakMap<Plan, Registrations<Plan>>()).get(base) ?? registrations<Plan>();
  session.supplied.set(base, handlers);
  const remove = handlers.add({
    ...own,
    remote: undefined,
    onCall: base.onCall,
    validate: bothOf(base.validate, own.validate),
  });
  host.changed?.(session);
  return () => {
    remove();
    host.changed?.(session);
  };
}
