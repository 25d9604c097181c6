import type { Remote } from "../../access/types.js";
import type { Awaitable } from "../../ground/callbacks.js";
import { outcomeOf } from "../../ground/remote/exchange.js";

/** The values of HTTP headers, by name. */
type HeaderTable = Readonly<Record<string, string>>;

/** The options of `fetchRemote`, through which you add authentication. */
export interface FetchRemoteOptions {
  /** Headers for each request, such as `authorization`. A function is asked afresh each time. */
  readonly headers?: HeaderTable | (() => Awaitable<HeaderTable>);
  /** Stands in for the global `fetch`, for example to add `credentials` or a time limit. */
  readonly fetch?: (url: string, init: RequestInit) => Awaitable<Response>;
}

/**
 * Makes `createApp`'s `remote`, which posts each call to a URL where `serveRequest` answers. Nothing is retried.
 *
 * @example
 * const page = createApp({ handlers, gates, remote: fetchRemote("/actions") });
 */
export function fetchRemote(url: string | URL, options: FetchRemoteOptions = {}): Remote {
  return async (request, signal) => {
    const { headers: given, fetch: send = fetch } = options;
    const headers = new Headers(typeof given === "function" ? await given() : given);
    headers.set("content-type", "application/json");
    const response = await send(String(url), {
      method: "POST",
      headers,
      body: JSON.stringify(request),
      signal,
    });
    const reply: unknown = await response.json().catch(() => undefined);
    if (outcomeOf(reply)) return reply;
    const { status } = response;
    throw Object.assign(
      new Error(`The response, with the status ${status}, is not a whole reply from serveRequest`),
      { status },
    );
  };
}
