import type { Host, PlannedRun, Run } from "../../core/state.js";
import { declaredError, failure, type Failure } from "../../ground/outcomes/outcome.js";
import { getMember } from "../../ground/shapes/objects.js";

/** Gives behaviour to `errors`. */
export function declaredErrors(host: Host): void {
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
    thrown.set(signal, [run, failure("failed", error.message, { declared, cause: undefined })]);
    throw signal;
  }

  host.callFor = (run) => Object.assign(callFor(run), { fail: (declared: unknown) => fail(run, declared) });
  host.foreseen = (run, cause) => {
    const [owner, outcome] = thrown.get(cause as object) ?? [];
    return owner === run ? outcome : undefined;
  };
}
