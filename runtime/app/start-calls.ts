import { availabilityOf } from "../capabilities/gates/availability.js";
import type { GatedSession } from "../capabilities/gates/contracts.js";
import { performAction, performFound } from "../core/pipeline.js";
import { planOf } from "../core/plans.js";
import { readOptions } from "../core/read-options.js";
import type { GivenOptions } from "../core/runs.js";
import type { Run } from "../core/state.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Outcome } from "../ground/outcomes/outcome.js";

/** The ways to start a call: on its own, or nested in `parent`. */
export interface Calls {
  readonly perform: (action: Binding, input: unknown, options: GivenOptions) => Promise<Outcome>;
  readonly request: (action: Binding) => object;
  readonly invoke: (identifier: string, options?: GivenOptions) => Promise<Outcome>;
}

export function callsOf(session: GatedSession, parent?: Run): Calls {
  const { host } = session;
  const perform: Calls["perform"] = (action, input, options) =>
    performAction(session, parent, action, input, readOptions(options));
  return {
    perform,
    request(action) {
      const availability = availabilityOf(session.gates, planOf(host, action)?.action.feature);
      const ok = availability.status === "available";
      return { ok, action, availability, ...(ok && { perform: perform.bind(undefined, action) }) };
    },
    invoke: (identifier, options) =>
      performFound(session, parent, host.resolve(identifier), readOptions(options)),
  };
}
