import { nameOf } from "../../core/runs.js";
import type { Host, PlannedRun, Run } from "../../core/state.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { declaredError, failure, type Failure } from "../../ground/outcomes/outcome.js";
import { getMember } from "../../ground/shapes/objects.js";
import { logsOf, logWarning } from "../logs/call-logs.js";

interface DeclaringHost extends Host {
  /** Which action declared each error. For a delegating call that is the target, not the action that was called. */
  declarers?: WeakMap<object, Binding>;
}

interface FailingRun extends Run {
  /** The outcome for each error that its `fail` threw. In any other call, that is an error like any other. */
  declared?: Map<unknown, Failure>;
}

export const declarerOf = (host: DeclaringHost, error: object): Binding | undefined =>
  host.declarers?.get(error);

/** A delegate names its target in text, so the compiler cannot hold it to the action's `errors`. This warns instead. */
function warnIfUnforeseen(run: Run, declared: string): void {
  for (let outer = run.parent; outer?.plan?.delegate; outer = outer.parent) {
    const { id, errors } = outer.plan.action;
    if (errors && !getMember(errors, declared))
      logWarning(
        logsOf(outer),
        `${id} passes on the error ${declared} of ${nameOf(run)}: add it to its own errors`,
      );
  }
}

function adopt({ session, plan }: PlannedRun, error: object): void {
  const host: DeclaringHost = session.host;
  (host.declarers ??= new WeakMap()).set(error, plan.action);
}

function fail(run: PlannedRun & FailingRun, declared: unknown): never {
  const { id, errors = {} } = run.plan.action;
  const error = typeof declared === "string" && getMember(errors, declared);
  if (!error) {
    throw new TypeError(
      `fail takes an error that ${id} declares: ${Object.keys(errors).join(", ") || "it has none"}`,
    );
  }
  const thrown = declaredError(declared, error.message);
  const outcome = failure("failed", error.message, { declared, cause: undefined });
  (run.declared ??= new Map()).set(thrown, outcome);
  adopt(run, outcome.error);
  throw thrown;
}

function outcomeOf(run: FailingRun, cause: unknown): Failure | undefined {
  const outcome = run.declared?.get(cause);
  if (outcome) warnIfUnforeseen(run, outcome.error.declared as string);
  return outcome;
}

/** Gives behaviour to `errors`. */
export function declaredErrors({ slots }: Host): void {
  slots.declaredErrors = { fail, outcomeOf, adopt };
}
