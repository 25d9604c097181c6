import type { Wrapper } from "../capabilities/interception/chain.js";
import { addInterceptor } from "../capabilities/interception/interceptors.js";
import { stateOf } from "../core/session-state.js";
import type { Action } from "../ground/manifest/binding.js";
import type { ManifestTypes } from "../ground/manifest/registry.js";
import type { HandlerCall } from "./handlers.js";
import type { AnyCallOf } from "./any-call.js";
import type { Session } from "./session.js";

/** Any action: an interceptor is given the calls of them all. */
type AnyAction = Action<string, { checked: unknown; presenter: unknown; errors: string }>;

/** Stands around a handler. What it gives, or throws, takes the place of what the handler would. */
export type Interceptor<Types extends ManifestTypes = ManifestTypes> = (
  call: HandlerCall<Types, AnyAction> & AnyCallOf<Types>,
  next: () => unknown,
) => unknown;

/** Wraps the session's handlers, or on the app those of every session. The first registered is outermost. */
export function intercept<Types extends ManifestTypes>(
  app: Session<Types>,
  interceptor: Interceptor<Types>,
): () => void {
  const session = stateOf(app);
  if (typeof interceptor !== "function") throw new TypeError("intercept needs a function after the app");
  return addInterceptor(session, interceptor as Wrapper);
}
