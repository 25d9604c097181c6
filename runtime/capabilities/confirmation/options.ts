import type { Awaitable } from "../../ground/callbacks.js";

export interface ConfirmationOptions<Call> {
  /** Decides whether a URL, an activity or a tool may run a destructive action. */
  readonly confirm?: (call: Call) => Awaitable<boolean>;
}
