import { reject, settle } from "../../core/ending.js";
import { callHandler, handOverOf, passesGate } from "../../core/pipeline.js";
import { nameOf, slotsOf } from "../../core/runs.js";
import type { HandOver, PlannedRun, Run } from "../../core/state.js";
import { isThenable } from "../../ground/callbacks.js";
import { declaredError, type Outcome } from "../../ground/outcomes/outcome.js";

/** This many wrappers use about as much of the JavaScript stack as one nested call. */
const WRAPPERS_PER_LEVEL = 4;

export type Wrapper = (call: object, next: () => unknown) => unknown;

/**
 * An interceptor may give up on a handler that is still at work, as a time limit does. The queue is
 * then held until that handler ends. Gives the function that takes one more hold, and gives its undo.
 */
function shareRelease(run: Run): () => () => void {
  const { release } = run;
  let holds = 0;
  function hold(): () => void {
    let held = true;
    holds++;
    return () => {
      if (held && !--holds) release?.();
      held = false;
    };
  }
  run.release = hold();
  return hold;
}

/** Runs a started call's handler inside the wrappers, of which the first is outermost. */
export function runThrough(wrappers: readonly Wrapper[], run: PlannedRun, call: object): void {
  const hold = shareRelease(run);
  /** `next` can report a refusal only by throwing. If no interceptor catches that, the refusal is the outcome, unlogged. */
  const standIns = new Map<unknown, Outcome>();
  let returned = false;

  function raise(outcome: Outcome, thrown: unknown): never {
    standIns.set(thrown, outcome);
    throw thrown;
  }

  function valueOf(outcome: Outcome): unknown {
    if (outcome.ok) return outcome.value;
    const { error } = outcome;
    if (error.code !== "failed") return raise(outcome, new Error(error.message, { cause: error }));
    const { declared, message, cause } = error;
    return raise(
      outcome,
      declared === undefined ? (cause ?? new Error(message)) : declaredError(declared, message),
    );
  }

  function requireOpen(): void {
    if (passesGate(run)) return;
    const outcome = run.outcome as Outcome;
    if (run.aborted) raise(outcome, run.controller?.signal.reason);
    if (!outcome.ok && "reasons" in outcome.error) valueOf(outcome);
    raise(outcome, new Error(`${nameOf(run)} has already ended`));
  }

  function resultOf(handOver: HandOver): unknown {
    let outcome: Outcome | undefined;
    let resolve: ((late: Outcome) => void) | undefined;
    handOver(run, (given) => (resolve ? resolve(given) : (outcome = given)));
    return outcome ? valueOf(outcome) : new Promise<Outcome>((given) => (resolve = given)).then(valueOf);
  }

  function escape(cause: unknown): void {
    const outcome = standIns.get(cause);
    returned = true;
    if (outcome) settle(run, outcome);
    else reject(run, cause);
  }

  function succeed(value: unknown): void {
    returned = true;
    settle(run, { ok: true, value });
  }

  function attempt(): unknown {
    const handOver = handOverOf(run);
    const value = handOver ? resultOf(handOver) : callHandler(run, call);
    // An interceptor may quote the result before the call has an outcome.
    const learn = (result: unknown): void => slotsOf(run).masking?.learnOutput(run, result);
    if (!isThenable(value)) {
      learn(value);
      return value;
    }
    const promise = Promise.resolve(value);
    const letGo = hold();
    promise.then(
      (result) => {
        learn(result);
        letGo();
      },
      (cause: unknown) => {
        letGo();
        // The interceptor has already returned, so nobody could catch this error.
        if (returned) escape(cause);
      },
    );
    return promise;
  }

  function enter(index: number): unknown {
    const wrap = wrappers[index];
    if (!wrap) return attempt();
    return wrap(call, () => {
      requireOpen();
      return enter(index + 1);
    });
  }

  // Wrappers use up the stack too, and endless nesting must be stopped while some is left.
  const depth = Math.floor(wrappers.length / WRAPPERS_PER_LEVEL);
  run.session.nesting += depth;
  try {
    const value = enter(0);
    if (isThenable(value)) Promise.resolve(value).then(succeed, escape);
    else succeed(value);
  } catch (cause) {
    escape(cause);
  } finally {
    run.session.nesting -= depth;
  }
}
