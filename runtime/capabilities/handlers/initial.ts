import type { ValidateOptions } from "../../core/call-options.js";
import { contextFor } from "../../core/choices.js";
import { planIn, planOf } from "../../core/plans.js";
import type { SessionState } from "../../core/state.js";
import { readContext, validator } from "../../core/validation.js";
import { synchronous } from "../../ground/callbacks.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { isMembers } from "../../ground/shapes/objects.js";
import { logsOf, logWarning } from "../logs/call-logs.js";

/** In milliseconds. The form cannot open until it has answered. */
const SLOW = 100;

/**
 * What a form starts from. A handler that overrides another keeps the app's `initial` if it has none. It is asked only
 * while the identifier is active, and a failure is logged.
 */
export function askInitial(
  session: SessionState,
  action: Binding,
  identifier: string,
  options: ValidateOptions,
): unknown {
  const plan = planIn(session, action);
  const handler = [plan?.handler, planOf(session.host, action)?.handler]
    .filter(isMembers)
    .find(({ initial }) => initial !== undefined);
  if (!plan || !handler || session.closed) return undefined;
  const given = readContext(session, options);
  if (validator(session, options, given)(identifier).state !== "active") return undefined;
  const context = contextFor(session, plan, given);
  try {
    const { initial } = handler;
    if (typeof initial !== "function") throw new TypeError("initial must be a function");
    const began = Date.now();
    const values: unknown = Reflect.apply(initial, handler, [{ context, session: session.api }]);
    if (Date.now() - began > SLOW)
      logWarning(logsOf({ session }), `The initial values of ${action.id} took more than ${SLOW} ms`);
    return synchronous(values, "initial");
  } catch (cause) {
    session.host.report(cause, { session, plan, context }, `The initial values of ${action.id} failed`);
    return undefined;
  }
}
