import type { Awaitable } from "../../ground/callbacks.js";

/** The option of `createApp` that guards destructive actions. */
export interface ConfirmationOptions<Call> {
  /**
   * Decides whether a URL, an activity or a tool may run a `destructive` action, usually by asking the user. Unless
   * it gives `true`, or a promise of that, the call ends as `not-confirmed`. So does every such call if you leave
   * it out.
   *
   * @example
   * createApp({ handlers, gates, confirm: ({ action }) => window.confirm(`${action.title}?`) });
   */
  readonly confirm?: (call: Call) => Awaitable<boolean>;
}
