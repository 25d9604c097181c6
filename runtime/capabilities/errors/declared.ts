import { nameOf } from "../../core/lifecycle.js";
import type { Host, PlannedRun, Run } from "../../core/state.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { declaredError, failure, type Failure } from "../../ground/outcomes/outcome.js";
import { getMember } from "../../ground/shapes/objects.js";
import { logsOf, logWarning } from "../logs/origins.js";

interface DeclaringHost extends Host {
  /** The action that each error was declared by, which a delegate hides. */
  declarers?: WeakMap<object, Binding>;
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

/** Gives behaviour to `errors`. */
export function declaredErrors(host: DeclaringHost): void {
  const declarers = (host.declarers = new WeakMap());
  const { callFor } = host;
  /** By what `fail` threw. In any other call than its own, that is an error like any other. */
  const thrown = new WeakMap<object, readonly [Run, declared: string, Failure]>();

  function fail(run: PlannedRun, declared: unknown): never {
    const { id, errors = {} } = run.plan.action;
    const error = typeof declared === "string" && getMember(errors, declared);
    if (!error) {
      throw new TypeError(
        `fail takes an error that ${id} declares: ${Object.keys(errors).join(", ") || "it has none"}`,
      );
    }
    const signal = declaredError(declared, error.message);
    const outcome = failure("failed", error.message, { declared, cause: undefined });
    thrown.set(signal, [run, declared, outcome]);
    declarers.set(outcome.error, run.plan.action);
    throw signal;
  }

  host.callFor = (run) => Object.assign(callFor(run), { fail: (declared: unknown) => fail(run, declared) });
  host.foreseen = (run, cause) => {
    const known = thrown.get(cause as object);
    if (known?.[0] !== run) return undefined;
    const [, declared, outcome] = known;
    warnIfUnforeseen(run, declared);
    return outcome;
  };
}
