// What it takes to make a call again. The public entry shows a call's input only masked or after
// interceptors have had it, and cannot start a call with a URL's route or inside a handler that is not the caller's.

import { responderOf } from "../capabilities/context/context.js";
import { runOf, type Intercepted } from "../capabilities/interception/interceptors.js";
import type { InvokeOptions, Responder } from "../core/call-options.js";
import { performFound } from "../core/pipeline.js";
import { copyOfInput } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { PlannedRun, Run, SessionState } from "../core/state.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Outcome } from "../ground/outcomes/outcome.js";

/** Makes a call again through the whole pipeline, nested in `within` while that lasts. */
export type Repeat = (within: Intercepted | undefined, onComplete: (outcome: Outcome) => void) => void;

export interface RepeatableCall {
  readonly id: number;
  readonly parentId: number | undefined;
  /** The nearest enclosing call that has not finished. */
  readonly parent: { readonly id: number } | undefined;
  readonly action: Binding;
  /** Whether a `Repeat` made it. */
  readonly repeated: boolean;
  readonly repeat: Repeat;
}

type Needs = Map<string, unknown>;

interface RepeatableRun extends Run {
  needs?: Needs;
}

interface RepeatOptions extends InvokeOptions {
  readonly repeated?: true;
}

/** A delegating call hands its context on, so it also keeps what its target needed. */
function keepNeeds(run: PlannedRun & RepeatableRun): Needs {
  run.needs = new Map();
  for (const key of run.plan.action.needs ?? []) {
    const given = run.context?.[key];
    const value = run.session.host.registry.context?.[key]?.collect ? [...(given as unknown[])] : given;
    run.needs.set(key, value);
    for (let outer: RepeatableRun | undefined = run.parent; outer?.plan?.delegate; outer = outer.parent) {
      outer.needs?.set(key, value);
    }
  }
  return run.needs;
}

/** A `collect` key takes one value from each responder, so its list needs a chain, whose `null` hides the rest. */
function providing(session: SessionState, needs: Needs, given: InvokeOptions["sender"]): InvokeOptions {
  const single: [string, unknown][] = [];
  let chain: Responder | undefined;
  for (const [key, value] of needs) {
    if (!session.host.registry.context?.[key]?.collect) single.push([key, value]);
    else {
      for (const item of [...(value as unknown[]), null].reverse()) {
        const nextResponder = chain ?? (given && responderOf(session, given));
        chain = { provide: () => ({ [key]: item }), nextResponder };
      }
    }
  }
  return { context: Object.fromEntries(single), sender: chain ?? given };
}

function repeaterOf(run: PlannedRun): Repeat {
  const { session, plan, parameters, route, source, userInitiated } = run;
  const { sender, presenter } = run.options;
  const found = { ok: true, action: plan.action, input: undefined, parameters, route } as const;
  const input = copyOfInput(run);
  const needs = keepNeeds(run);
  return (within, onComplete) => {
    const recorded = { input, presenter, source, userInitiated, ...providing(session, needs, sender) };
    const options: RepeatOptions = { ...recorded, rethrow: false, repeated: true, onComplete };
    void performFound(session, within && runOf(within), found, options);
  };
}

/** Hears each of the session's own calls as it starts, before an interceptor or its handler can change it. */
export function observeRepeatable(session: AnySession, listener: (call: RepeatableCall) => void): () => void {
  return stateOf(session).watchers.add((type, run) => {
    if (type !== "will" || !run.plan) return;
    listener({
      id: run.id,
      parentId: run.parentId,
      parent: run.parent && { id: run.parent.id },
      action: run.plan.action,
      repeated: !!(run.options as RepeatOptions).repeated,
      repeat: repeaterOf(run as PlannedRun),
    });
  });
}
