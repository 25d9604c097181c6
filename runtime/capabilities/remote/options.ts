import type { Signal } from "../../core/call-options.js";
import type { RemoteRequest } from "../../ground/remote/exchange.js";

/**
 * Carries a request to the server and gives its reply, which `answer` made there. The signal aborts with the call. If the
 * promise rejects, or gives anything but a reply, the call fails with `noReply`.
 */
export type Remote = (request: RemoteRequest, signal: Signal) => PromiseLike<unknown>;

/** The option of `createApp` that reaches a server. */
export interface RemoteOptions {
  /** Carries the calls of remote actions to their server, as `fetchRemote("/actions")` does. */
  readonly remote?: Remote;
}
