// What it takes to make a call again, or to act in its place once it has ended. The public entry shows a call's input
// only masked or after interceptors have had it, and cannot start a call inside a handler that is not the caller's.

import { logsOf } from "../capabilities/logs/call-logs.js";
import { lendSecrets } from "../capabilities/masking/vault.js";
import { lendTurn } from "../capabilities/scheduling/scheduling.js";
import { finish } from "../core/ending.js";
import { gateRefusal, performFound } from "../core/pipeline.js";
import { planOf } from "../core/plans.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { PlannedRun, Run } from "../core/state.js";
import { readContext } from "../core/validation.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Failure, Outcome } from "../ground/outcomes/outcome.js";
import { isPlain, memberOf, setMember, type Members } from "../ground/shapes/objects.js";
import type { FollowedCall } from "./interception.js";

const runOf = (call: FollowedCall): PlannedRun => call as PlannedRun;

/**
 * Copies what the check or a schema copied. What they passed on as it was, such as the app's own objects, stays itself.
 * `declared` is what the check gives when it applies no schema.
 */
function copyBeside(
  given: unknown,
  checked: unknown,
  declared: unknown,
  copies: Map<unknown, Members>,
): unknown {
  if (given === checked || typeof given !== "object" || !given) return given;
  // An instance of a class may stand for declared fields, which only the check's copy lists. A schema gets it whole.
  const keys = isPlain(given) ? Object.keys(given) : isPlain(declared) && Object.keys(declared);
  if (!keys || copies.has(given)) return copies.get(given) ?? given;
  const copy = (Array.isArray(given) ? [] : {}) as Members;
  copies.set(given, copy);
  for (const key of keys) {
    const inside = (value: unknown): unknown => (value as Members | undefined)?.[key];
    setMember(
      copy,
      key,
      copyBeside(memberOf(given as Members, key), inside(checked), inside(declared), copies),
    );
  }
  return copy;
}

/** The input as the caller gave it, without defaults, in a copy that neither the caller nor the handler can change. */
export function copyOfGiven(call: FollowedCall): unknown {
  const { given, input, passedOn } = runOf(call);
  return copyBeside(given, input, passedOn, new Map());
}

/** Makes a call again through the whole pipeline, nested in `within` while that lasts. */
export function repeat(
  call: FollowedCall,
  input: unknown,
  within: FollowedCall | undefined,
  onComplete: (outcome: Outcome) => void,
): void {
  const { session, plan, parameters, route, source, userInitiated, options, filled } = runOf(call);
  const { sender, presenter } = options;
  const found = { ok: true, action: plan.action, input: undefined, parameters, route } as const;
  const recorded = { input, sender, presenter, source, userInitiated, filled };
  // A step keeps its call, which must let go of the listener, or it would keep the step that it replaces too.
  const listeners = [onComplete];
  void performFound(session, within && runOf(within), found, {
    ...recorded,
    rethrow: false,
    onComplete: (outcome) => listeners.pop()?.(outcome),
  });
}

/** Moves a call that has just arrived into another, whose abort and queue it then shares, or out of any. */
export function nestIn(call: FollowedCall, within: FollowedCall | undefined): void {
  runOf(call).parent = within && !within.outcome ? runOf(within) : undefined;
}

/** Until undone, the calls that pass the test need not wait for a queue that this call, or one around it, holds. */
export function lendQueues(call: FollowedCall, mayBorrow: (other: object) => boolean): () => void {
  const undos: ((() => void) | undefined)[] = [];
  for (let run: Run | undefined = runOf(call); run; run = run.parent) undos.push(lendTurn(run, mayBorrow));
  return () => undos.forEach((undo) => undo?.());
}

/** The refusal that performing would give for the first of the actions whose gate is closed. */
export function closedGate(session: AnySession, actions: Iterable<Binding>): Failure | undefined {
  const own = stateOf(session);
  for (const action of actions) {
    const plan = planOf(own.host, action);
    const refusal = plan && gateRefusal(own, plan);
    if (refusal) return refusal;
  }
  return undefined;
}

/** Ends a call with this failure. */
export function failWith(call: FollowedCall, failure: Failure): void {
  finish(runOf(call), failure);
}

/** Logs an error as that call's handler's would be, without the secrets of its tree. */
export function reportFor(call: FollowedCall, cause: unknown, message: string): void {
  const run = runOf(call);
  run.session.host.report(cause, run, message);
}

/** Writes to that call's development log. */
export function warn(call: FollowedCall, message: string): void {
  logsOf(runOf(call)).development?.warn(message);
}

/** From now on, what is masked for the first call's tree is masked for the second's too. */
export function shareSecrets(from: FollowedCall, to: FollowedCall): void {
  lendSecrets(runOf(from).secrets, runOf(to).secrets);
}

/** What the call's sender and the providers give now, or with `bare` the providers alone. */
export function contextNow(call: FollowedCall, bare?: "bare"): Members {
  const { session, options } = runOf(call);
  return readContext(session, bare ? {} : options) ?? {};
}

/** A handler may change the list that a `collect` key gave it. */
function safeValue({ session }: Run, key: string, value: unknown): unknown {
  return session.host.registry.context?.[key]?.collect ? [...(value as unknown[])] : value;
}

/** Values of the call's context: those of `keys`, or else all. A key without a value is there as `undefined`. */
export function copyOfContext(call: FollowedCall, keys?: readonly string[]): Members {
  const run = runOf(call);
  const context = run.context ?? {};
  return Object.fromEntries(
    (keys ?? Object.keys(context)).map((key) => [key, safeValue(run, key, context[key])]),
  );
}

/** Lays a value over the context of a call that was just admitted, unless its caller gave one. */
export function setContext(call: FollowedCall, key: string, value: unknown): void {
  const run = runOf(call);
  const { context = {}, options } = run;
  if (options.context && key in options.context) return;
  if (value === undefined) delete context[key];
  else context[key] = safeValue(run, key, value);
}
