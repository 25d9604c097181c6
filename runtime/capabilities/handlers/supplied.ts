import type { Verdict } from "../../core/answers.js";
import { refuseFor } from "../../core/pipeline.js";
import { createPlan, planIn } from "../../core/plans.js";
import { addPreparation } from "../../core/preparation.js";
import type { Host, Plan, PlannedRun, SessionState } from "../../core/state.js";
import { questionOf } from "../../core/steps.js";
import { judge } from "../../core/validation.js";
import { isThenable, registrations, synchronous, type Registrations } from "../../ground/callbacks.js";
import type { Binding } from "../../ground/manifest/binding.js";

interface HandlingSession extends SessionState {
  supplied?: Map<Binding, Registrations<Plan>>;
}

/** The nearest session's latest handler. */
function replan(session: HandlingSession | undefined, plan: Plan): Plan {
  if (!session) return plan;
  return session.supplied?.get(plan.action)?.items.at(-1) ?? replan(session.outer, plan);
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

/** A call that waited goes to the handler in effect now: the one it came for may have left with its component. */
function takeOver(run: PlannedRun): unknown {
  const { session, options } = run;
  const plan = planIn(session, run.plan.action) as Plan;
  if (plan === run.plan || run.outcome) return undefined;
  run.plan = plan;
  const { reasons } = judge(session.host, plan, questionOf(run), options.skipValidation);
  if (refuseFor(run, "inactive", reasons) || typeof plan.perform !== "object") return undefined;
  const loading = plan.perform.prepare?.(run);
  return isThenable(loading) ? loading.then(() => takeOver(run)) : undefined;
}

function install(host: Host): void {
  host.replan = replan;
  addPreparation(host, () => takeOver);
}

export function supplyHandler(session: HandlingSession, base: Plan, handler: unknown): () => void {
  const { host } = session;
  if (!host.replan) install(host);
  const own = createPlan(host, base.action, handler);
  const handlers =
    (session.supplied ??= new Map<Binding, Registrations<Plan>>()).get(base.action) ?? registrations<Plan>();
  session.supplied.set(base.action, handlers);
  const remove = handlers.add({ ...own, validate: bothOf(base.validate, own.validate) });
  host.changed?.(session);
  return () => {
    remove();
    host.changed?.(session);
  };
}
