import { appOf, isClosed, onClose, reporterOf, sessionOf } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import type { AnySession, Binding, Session } from "../../index.js";
import { idleTimer, untilSent, type IdleTimer } from "./idle.js";
import { serveUser, type HttpHandler, type WithTools } from "./user.js";

/** Tells `serveUsers` how to make a session and an HTTP handler for each user. */
export interface ServeUsersOptions<Handler extends HttpHandler = HttpHandler> {
  /** Makes a new session with the user's gates. What it gives to `onEnd` is called when that is closed. */
  readonly sessionFor: (
    user: string,
    onEnd: (undo: () => unknown) => void,
  ) => AnySession | PromiseLike<AnySession>;
  /** Calls the SDK's `createMcpHandler`, whose factory passes each new server through `withTools`. */
  readonly handlerFor: (withTools: WithTools, user: string) => Handler;
  /** Narrows the user's tools. Those it turns down can be neither listed nor called. */
  readonly include?: (action: Binding, user: string) => boolean;
  /** How long a session outlasts its last request, stream or running handler: 5 minutes unless given. */
  readonly idleMs?: number;
}

/** What `serveUsers` gives, to which you pass each request. */
export interface ServedUsers<Handler extends HttpHandler = HttpHandler> {
  /** The handler's `fetch`, for a user whom the caller has authenticated. */
  fetch(user: string, ...request: Parameters<Handler["fetch"]>): ReturnType<Handler["fetch"]>;
  /**
   * Closes the user's session and aborts its calls, so that their next request gets a new one. A busy session may
   * live for days, so call this when the user signs out or their rights change.
   */
  end(user: string): void;
  /** Closes every session, and takes no more requests. */
  close(): void;
}

interface Visit {
  readonly handler: Promise<HttpHandler>;
  readonly idle: IdleTimer;
  readonly end: () => void;
}

/** Sessions in use, since one that served two users would show each the other's tools. */
const taken = new WeakSet<AnySession>();

function take(given: AnySession): Session {
  const session = sessionOf(given);
  if (session === appOf(session) || taken.has(session) || isClosed(session)) {
    throw new TypeError("sessionFor must make a new session each time, as app.session(user, { gates }) does");
  }
  taken.add(session);
  return session;
}

/**
 * Serves tools over HTTP with one session for each user, so that queues and `whileRunning` hold across
 * requests, and with one handler for each, so that only their own clients hear that their list changed.
 */
export function serveUsers<Handler extends HttpHandler>(
  options: ServeUsersOptions<Handler>,
): ServedUsers<Handler> {
  const { sessionFor, handlerFor, include, idleMs = 5 * 60_000 } = options;
  if (!(idleMs >= 0)) throw new RangeError(`idleMs must be 0 or more, not ${idleMs}`);
  const visits = new Map<string, Visit>();
  let closed = false;

  function begin(user: string): Visit {
    const undos: (() => unknown)[] = [];
    const idle = idleTimer(idleMs, end);
    let report: (error: unknown) => void = console.error;
    let ended = false;

    function onEnd(undo: () => unknown): void {
      if (ended) shielded(undo, report);
      else undos.push(undo);
    }

    function end(): void {
      if (ended) return;
      ended = true;
      visits.delete(user);
      idle.cancel();
      for (const undo of undos.reverse()) shielded(undo, report);
    }

    async function open(): Promise<HttpHandler> {
      const session = take(await sessionFor(user, onEnd));
      report = reporterOf(session);
      onEnd(() => session.close());
      if (ended) throw new Error("The user's session was ended while it was being made");
      onEnd(onClose(session, end));
      return serveUser(session, {
        handlerFor: (withTools) => handlerFor(withTools, user),
        include: (action) => !include || include(action, user),
        hold: idle.hold,
        onEnd,
      });
    }

    const visit = { handler: open(), idle, end };
    // A failure is not kept, so the user's next request tries again.
    visit.handler.catch(end);
    visits.set(user, visit);
    return visit;
  }

  async function fetch(user: string, request: Request, extras?: unknown): Promise<Response> {
    if (closed) throw new Error("These users are no longer served: close() was called");
    if (typeof user !== "string" || !user) throw new TypeError("Expected the id of an authenticated user");
    const { handler, idle } = visits.get(user) ?? begin(user);
    const release = idle.hold();
    try {
      const response = await (await handler).fetch(request as never, extras as never);
      return untilSent(request, response as Response, release);
    } catch (error) {
      release();
      throw error;
    }
  }

  return {
    // The handler's own types stand in for `Request` and `Response`, which not every project declares.
    fetch: fetch as ServedUsers["fetch"] as ServedUsers<Handler>["fetch"],
    end: (user) => visits.get(user)?.end(),
    close() {
      closed = true;
      for (const { end } of visits.values()) end();
    },
  };
}
