// `access`: who may perform an action. A rule trusts only the session's own providers, and denies when in doubt.

import type { AccessJudgement, Host, Plan, Run, SessionState } from "../../core/state.js";
import { textOf } from "../../core/texts.js";
import { shielded } from "../../ground/callbacks.js";
import type { AccessRule } from "../../ground/manifest/feature.js";
import { holds } from "../../ground/manifest/registry.js";
import { failure, type Failure } from "../../ground/outcomes/outcome.js";
import type { StateReason } from "../../ground/outcomes/reasons.js";
import { memberOf, type Members } from "../../ground/shapes/objects.js";
import { gatherProvided } from "./context.js";

const readings = new WeakMap<object, Members>();

/** If a provider throws, nothing is known, and so every rule that reads a value denies. */
function providedBy(session: SessionState, batch: object | undefined): Members {
  const report = (cause: unknown): void => session.host.report(cause, { session, options: {} });
  const provided = (batch && readings.get(batch)) ?? shielded(() => gatherProvided(session), report) ?? {};
  if (batch) readings.set(batch, provided);
  return provided;
}

interface Path {
  readonly steps: readonly [key: string, ...fields: string[]];
  readonly mayBeNull: boolean;
}

const paths = new WeakMap<AccessRule, Path[]>();

/** The paths that a rule reads, split once, since a rule is asked at least twice in each call. */
function pathsOf(rule: AccessRule): Path[] {
  const known = paths.get(rule);
  if (known) return known;
  const split = rule.reads.map((path) => ({
    steps: path.split(".") as unknown as Path["steps"],
    mayBeNull: !!rule.nullable?.includes(path),
  }));
  paths.set(rule, split);
  return split;
}

const memberIn = (value: unknown, name: string): unknown =>
  value === undefined || value === null ? undefined : memberOf(Object(value) as Members, name);

/** A database gives `null` for a role that was never set, and that must not pass `role != 'viewer'`. */
function hasValue(provided: Members, { steps, mayBeNull }: Path): boolean {
  const value = steps.reduce(memberIn, provided);
  return value !== undefined && (value !== null || mayBeNull);
}

function judge(session: SessionState, plan: Plan, batch?: object): AccessJudgement {
  const { host } = session;
  const provided = providedBy(session, batch);
  const values: Members = {};
  const reasons: StateReason[] = [];
  let isHidden = false;

  function ask(owner: string, rule: AccessRule | undefined): void {
    if (!rule) return;
    const allows = shielded(
      () =>
        pathsOf(rule).every((path) => hasValue(provided, path)) && holds(host.registry, rule.when, provided),
      (cause) => host.report(cause, { session, plan, context: provided }),
    );
    if (allows) {
      for (const { steps } of pathsOf(rule)) values[steps[0]] = provided[steps[0]];
      return;
    }
    const message = rule.reason && textOf(host, `${owner}.access`, rule.reason);
    reasons.push({ kind: "when", key: "", access: true, ...(message && { message }) });
    isHidden ||= !message;
  }

  for (const feature of plan.features) ask(`feature:${feature.id}`, feature.access);
  ask(plan.id, plan.action.access);
  return { state: isHidden ? "hidden" : reasons.length ? "inactive" : "active", reasons, values };
}

function refusal(session: SessionState, plan: Plan, run?: Run): Failure | undefined {
  const { reasons, values } = judge(session, plan);
  if (reasons.length) return failure("inactive", `${plan.id} is inactive: access is denied`, { reasons });
  if (run) {
    run.granted = values;
    if (run.context) Object.assign(run.context, values);
  }
  return undefined;
}

function contextFor(session: SessionState, plan: Plan, context: Members | undefined): Members | undefined {
  return plan.restricted ? { ...context, ...judge(session, plan).values } : context;
}

/** Gives behaviour to `access`. */
export function accessRules({ slots }: Host): void {
  slots.access = { judge, refusal, contextFor };
}
