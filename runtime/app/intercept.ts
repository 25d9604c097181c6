import type { Wrapper } from "../capabilities/interception/chain.js";
import { addInterceptor } from "../capabilities/interception/interceptors.js";
import { stateOf } from "../core/session-state.js";
import type { Action } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { HandlerCall } from "./handlers.js";
import type { AnyCallOf } from "./any-call.js";
import type { Session } from "./session.js";

/** Any action: an interceptor is given the calls of them all. */
type AnyAction = Action<
  string,
  {
    /** The input, whose type is unknown until the call's `id` is checked. */
    checked: unknown;
    /** The presenter, if the action has one. */
    presenter: unknown;
    /** The name of any declared error. */
    errors: string;
  }
>;

/**
 * A function that stands around a handler. `call` is what the handler gets, and `next()` runs the handler. What the
 * interceptor gives or throws takes the place of what the handler would.
 */
export type Interceptor<Types extends ManifestTypes = ManifestTypes> = (
  call: HandlerCall<Types, AnyAction> & AnyCallOf<Types>,
  next: () => unknown,
) => unknown;

/**
 * Wraps every handler in a function of yours, for retries, transactions or timing, until the returned function is
 * called. On the app it covers every session, and on a session that one alone. The first one registered is
 * outermost, and refused calls never reach it.
 *
 * - `next()` gives or throws what the handler does, synchronously if the handler is.
 * - You may call `next()` again, or never. Each time it asks the gate and the signal, and may end the call as
 *   `unavailable` or `aborted`. Once the call has ended, it throws.
 * - Attempts share one `call`, so a change to its `input` stays for the next attempt.
 * - A delegating call is intercepted, and then its target. If the target is refused, `next()` throws an `Error`
 *   whose `cause` is the refusal.
 * - `next()` throws a declared error as an `Error` that is named `DeclaredError` and has `declared`.
 * - The action's queue is held until the interceptors have ended too.
 *
 * @example
 * intercept(app, async (call, next) => {
 *   const start = Date.now();
 *   try {
 *     return await next();
 *   } finally {
 *     console.log(call.id, Date.now() - start);
 *   }
 * });
 */
export function intercept<Types extends ManifestTypes>(
  app: Session<Types>,
  interceptor: Interceptor<Types>,
): () => void {
  const session = stateOf(app);
  if (typeof interceptor !== "function") throw new TypeError("intercept needs a function after the app");
  return addInterceptor(session, interceptor as Wrapper);
}
