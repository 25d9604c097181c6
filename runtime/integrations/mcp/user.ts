import { isThenable, shielded } from "../../ground/callbacks.js";
import { intercept, type Session } from "../../index.js";
import { answerRequests, lowLevelServer, type ToolServer } from "./requests.js";
import { areSame, type Tool } from "./tool.js";
import { createToolbox, type ToolOptions } from "./toolbox.js";

/** What is used of the result of the SDK's `createMcpHandler`. */
export interface HttpHandler {
  /** Answers one HTTP request of the user's client. */
  fetch(...args: never[]): Promise<unknown>;
  /** Sends notices to the user's connected clients. */
  readonly notify: {
    /** Tells them that the list of tools has changed. */
    toolsChanged(): unknown;
  };
  /** Ends the handler's streams, when the user's session ends. */
  close(): unknown;
}

/** Gives the user's tools to a server that has not connected yet, and returns it. */
export type WithTools = <
  Server extends
    | ToolServer
    | {
        /** The low-level server inside an `McpServer`. */
        readonly server: ToolServer;
      },
>(
  server: Server,
) => Server;

interface UserOptions extends ToolOptions {
  readonly handlerFor: (withTools: WithTools) => HttpHandler;
  /** Keeps the session open until the returned function is called. */
  readonly hold: () => () => void;
  readonly onEnd: (undo: () => unknown) => void;
}

/** One user's handler. The SDK makes a server for each request, and all of them answer from one session. */
export function serveUser(
  session: Session,
  { handlerFor, hold, onEnd, ...options }: UserOptions,
): HttpHandler {
  const toolbox = createToolbox(session, options);
  /** The list that the user's clients hold, if they have asked for one. */
  let known: readonly Tool[] | undefined;

  function announce(tools: readonly Tool[]): void {
    const before = known;
    known = tools;
    if (before !== undefined && !areSame(known, before))
      shielded(() => handler.notify.toolsChanged(), toolbox.report);
  }

  const handler = handlerFor((server) => {
    answerRequests(lowLevelServer(server), toolbox, announce);
    return server;
  });
  onEnd(() => handler.close());
  onEnd(toolbox.watch(() => known === undefined || announce(toolbox.list())));
  // A client may listen for changes to a list that it got from an earlier session.
  toolbox
    .ready()
    .then(() => announce(toolbox.list()))
    .catch(toolbox.report);

  // A handler may outlive its request, and a new session's queues would not wait for it.
  intercept(session, (_, next) => {
    const result = next();
    return isThenable(result) ? Promise.resolve(result).finally(hold()) : result;
  });
  return handler;
}
