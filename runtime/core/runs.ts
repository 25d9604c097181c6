// Making the record of a call, and reading it.

import type { Members } from "../ground/shapes/objects.js";
import type { InvokeOptions } from "./call-options.js";
import type { CallFacts } from "./session.js";
import type { Plan, PlannedRun, Run, SessionState, Slots } from "./state.js";
import type { Question } from "./validation.js";

export type GivenOptions = InvokeOptions | null | undefined;

const NO_OPTIONS: InvokeOptions = {};
const NO_PARAMETERS: readonly string[] = Object.freeze([]);

export const slotsOf = (run: Run): Slots => run.session.host.slots;

export const nameOf = (run: Run): string => run.plan?.id ?? "The call";

/** The call or its nearest ancestor that is unfinished, or that was aborted and so aborts whatever it starts. */
export function enclosing(run: Run | undefined): Run | undefined {
  return run?.outcome && !run.aborted ? enclosing(run.parent) : run;
}

export function createRun(
  session: SessionState,
  parent: Run | undefined,
  plan: Plan | undefined,
  input: unknown,
  givenOptions: GivenOptions,
  parameters = NO_PARAMETERS,
  route?: string,
): Run {
  const options = givenOptions ?? NO_OPTIONS;
  const source = options.source ?? parent?.source ?? "app";
  return {
    id: ++session.host.lastId,
    session,
    plan,
    options,
    source,
    askedBy: parent?.askedBy,
    userInitiated:
      options.userInitiated ?? parent?.userInitiated ?? session.userInitiated ?? source !== "tool",
    parameters,
    route,
    parentId: parent?.id,
    parent: enclosing(parent),
    secrets: parent?.secrets,
    given: input,
    input,
    context: undefined,
    followUps: undefined,
    stack: undefined,
    previous: undefined,
    next: undefined,
    outcome: undefined,
    executing: false,
  };
}

/** What the app's `validate`, `delegate`, `confirm` and presenter hooks are told of a call. */
export function questionOf(run: PlannedRun): Question & CallFacts & { readonly id: string } {
  return {
    id: run.plan.id,
    action: run.plan.action,
    input: run.input,
    context: run.context as Members,
    parameters: run.parameters,
    sender: run.options.sender ?? undefined,
    source: run.source,
    userInitiated: run.userInitiated,
    session: run.session.api,
  };
}

/** Plain data with the call's secrets masked, so that it may leave the app. */
export function concealed<Value>(run: Run, value: Value): Value {
  return slotsOf(run).masking?.conceal(run, value) ?? value;
}
