import { nestIn, reportFor } from "../../access/interception.js";
import { isClosed } from "../../access/sessions.js";
import { isThenable, type Awaitable } from "../../ground/callbacks.js";
import { failure } from "../../ground/outcomes/outcome.js";
import type { Failure, Outcome, Session } from "../../index.js";
import type { Recorder } from "./recorder.js";
import { closedGate, type Call, type Step, type Undo } from "./step.js";

interface Surroundings {
  readonly session: Session;
  readonly recorder: Recorder;
  /** The call whose handler asked for the undo. */
  readonly caller: Call | undefined;
}

export const sessionClosed = (): Failure => failure("aborted", "The session is closed");

/**
 * Runs a step's undos, latest first, until one fails. Each that succeeds leaves the step, so none runs twice. It waits
 * only for those that give a promise.
 */
export function revert(
  { session, recorder, caller }: Surroundings,
  step: Step,
  onUndone: () => void,
): Awaitable<Outcome> {
  function run(undo: Undo): Awaitable<Failure | undefined> {
    const unnest = nestIn(undo.call, caller);
    const returned = (value: unknown): Failure | undefined => {
      unnest();
      // As in `onUndo(() => perform(…))`, which never throws.
      if (recorder.isFailure(value)) return value;
      step.undos.splice(step.undos.lastIndexOf(undo), 1);
      return undefined;
    };
    const threw = (cause: unknown): Failure => {
      unnest();
      const message = `Undoing ${undo.call.action.id} failed`;
      reportFor(undo.call, cause, message);
      return failure("failed", message, { cause });
    };
    try {
      const value = recorder.runUndo(undo);
      return isThenable(value) ? value.then(returned, threw) : returned(value);
    } catch (cause) {
      return threw(cause);
    }
  }

  function runRest(): Awaitable<Outcome> {
    for (let undo = step.undos.at(-1); undo; undo = step.undos.at(-1)) {
      const result = isClosed(session) ? sessionClosed() : (closedGate(session, undo.actions) ?? run(undo));
      if (isThenable(result)) return result.then((stopped) => stopped ?? runRest());
      if (result) return result;
    }
    onUndone();
    return { ok: true, value: undefined };
  }

  // All gates are asked first, so that a closed one does not leave the step half undone.
  return closedGate(session, step.actions) ?? runRest();
}
