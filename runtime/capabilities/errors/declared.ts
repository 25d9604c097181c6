import type { Host, PlannedRun, Run } from "../../core/state.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { declaredError, failure, type Failure } from "../../ground/outcomes/outcome.js";
import { getMember } from "../../ground/shapes/objects.js";

interface DeclaringHost extends Host {
  /** The action that each error was declared by, which a delegate hides. */
  declarers?: WeakMap<object, Binding>;
}

export const declarerOf = (host: DeclaringHost, error: object): Binding | undefined =>
  host.declarers?.get(error);

/** Gives behaviour to `errors`. */
export function declaredErrors(host: DeclaringHost): void {
  const declarers = (host.declarers = new WeakMap());
  const { callFor } = host;
  /** By what `fail` threw. In any other call than its own, that is an error like any other. */
  const thrown = new WeakMap<object, readonly [Run, Failure]>();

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
    thrown.set(signal, [run, outcome]);
    declarers.set(outcome.error, run.plan.action);
    throw signal;
  }

  host.callFor = (run) => Object.assign(callFor(run), { fail: (declared: unknown) => fail(run, declared) });
  host.foreseen = (run, cause) => {
    const [owner, outcome] = thrown.get(cause as object) ?? [];
    return owner === run ? outcome : undefined;
  };
}
