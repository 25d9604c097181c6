import type { AnySession } from "../../index.js";
import { answerRequests, lowLevelServer, type ToolServer } from "./requests.js";
import { areSame, type Tool } from "./tool.js";
import { createToolbox, type ToolOptions } from "./toolbox.js";

/**
 * Answers an MCP server's tool requests with the session's `tool: true` actions, until the returned
 * function is called. Takes the SDK's `McpServer` or `Server`, before it connects.
 */
export function serveTools(
  session: AnySession,
  target: ToolServer | { readonly server: ToolServer },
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
