// What may stand between validation and the handler. An app whose calls never wait does not bundle it.

import { isThenable } from "../ground/callbacks.js";
import type { Binding } from "../ground/manifest/binding.js";
import { fail } from "./lifecycle.js";
import { mayGoOn, start } from "./pipeline.js";
import type { Host, Plan, PlannedRun, Step } from "./state.js";

/** Gives the step that an action needs, if it needs one. */
export type StepChooser = (action: Binding, plan: Plan) => Step | false | undefined;

interface PreparingHost extends Host {
  /** Steps that decide whether and when a call goes on. They come before a lazy handler loads. */
  admissions?: StepChooser[];
  /** Steps that get a call ready, once nothing else stands before its handler. */
  preparations?: StepChooser[];
}

interface PreparedPlan extends Plan {
  steps?: Step[];
}

function stepsFor({ admissions = [], preparations = [] }: PreparingHost, plan: Plan): Step[] {
  const { action, perform } = plan;
  const load: StepChooser = () => typeof perform === "object" && perform?.prepare;
  return [...admissions, load, ...preparations].flatMap((choose) => choose(action, plan) || []);
}

/** Takes a call through its steps, and starts it if none has ended it. */
export function proceed(run: PlannedRun, from = 0): void {
  const plan: PreparedPlan = run.plan;
  const steps = (plan.steps ??= stepsFor(run.session.host, plan));
  for (let index = from; index < steps.length; index++) {
    const wait = steps[index]?.(run);
    if (isThenable(wait)) {
      if (!from) run.session.host.waited?.(run);
      Promise.resolve(wait)
        .then(() => mayGoOn(run) && proceed(run, index + 1))
        .catch((cause: unknown) => fail(run, cause));
      return;
    }
    // A synchronous confirm() dialog is a wait too.
    if (!mayGoOn(run)) return;
  }
  start(run);
}

export function addAdmission(host: PreparingHost, choose: StepChooser): void {
  host.proceed = proceed;
  (host.admissions ??= []).push(choose);
}

/** One that is added while the app runs also reaches the calls that are waiting. */
export function addPreparation(host: PreparingHost, choose: StepChooser): void {
  host.proceed = proceed;
  (host.preparations ??= []).push(choose);
  for (const plan of host.plans.values() as Iterable<PreparedPlan>) {
    const step = plan.steps && choose(plan.action, plan);
    if (step) plan.steps?.push(step);
  }
}
