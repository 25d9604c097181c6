import type { AnySession } from "../../index.js";
import { answerRequests, lowLevelServer, type ToolServer } from "./requests.js";
import { areSame, type Tool } from "./tool.js";
import { createToolbox, type ToolOptions } from "./toolbox.js";

/**
 * Offers the session's `tool: true` actions through an MCP server, until the returned function is called. It takes
 * the SDK's `McpServer` or `Server`, which must not be connected yet or have tools of its own.
 *
 * @example
 * const mcp = new McpServer({ name: "notes", version: "1.0.0" });
 * serveTools(app, mcp, { include: (action) => !action.destructive });
 */
export function serveTools(
  session: AnySession,
  target:
    | ToolServer
    | {
        /** The low-level server inside an `McpServer`. */
        readonly server: ToolServer;
      },
  options: ToolOptions = {},
): () => void {
  const toolbox = createToolbox(session, options);
  const server = lowLevelServer(target);

  /** The list that the client was last given, or told to fetch. */
  let known: readonly Tool[] = [];
  let unwatch: (() => void) | undefined;
  let stopped = false;

  function announceChange(): Promise<void> | undefined {
    if (!server.transport) return stopWatching();
    const before = known;
    known = toolbox.list();
    return areSame(known, before) ? undefined : server.sendToolListChanged();
  }

  function stopWatching(): undefined {
    unwatch?.();
    unwatch = undefined;
  }

  /** Only while a client holds a list, so that a long-lived app retains no finished server. */
  function startWatching(): void {
    if (unwatch || stopped || !server.transport) return;
    unwatch = toolbox.watch(announceChange);
    const { onclose } = server;
    server.onclose = () => {
      server.onclose = onclose;
      stopWatching();
      onclose?.();
    };
  }

  const stopAnswering = answerRequests(server, toolbox, (tools) => {
    startWatching();
    known = tools;
  });

  return () => {
    if (stopped) return;
    stopped = true;
    stopWatching();
    stopAnswering();
  };
}
