import type { Signal } from "../../access/types.js";
import type { AnySession } from "../../index.js";
import type { Tool } from "./tool.js";
import { createToolbox, type ToolOptions } from "./toolbox.js";

/** What is used of the SDK's low-level `Server`. */
export interface ToolServer {
  registerCapabilities(capabilities: { tools: { listChanged: boolean } }): void;
  assertCanSetRequestHandler(method: string): void;
  /** Loose, since the SDK's own overloads are generic over all of its methods. */
  setRequestHandler(...args: never[]): void;
  removeRequestHandler(method: string): void;
  sendToolListChanged(): Promise<void>;
  readonly transport?: unknown;
  onclose?: (() => void) | undefined;
}

interface CallRequest {
  readonly params: { readonly name: string; readonly arguments?: unknown };
}

type RequestHandler = (request: CallRequest, context: { mcpReq?: { signal?: Signal } }) => Promise<object>;

const METHODS = ["tools/list", "tools/call"] as const;
const INVALID_PARAMS = -32602;

const namesOf = (tools: readonly Tool[]): string => tools.map(({ name }) => name).join();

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
  const server = (target as { server?: ToolServer } | undefined)?.server ?? (target as ToolServer);
  if (typeof server?.setRequestHandler !== "function") {
    throw new TypeError("Expected an McpServer or a Server from @modelcontextprotocol/server");
  }
  try {
    for (const method of METHODS) server.assertCanSetRequestHandler(method);
  } catch (cause) {
    const advice = "Give serveTools a server with no registerTool call and no tools capability.";
    throw new Error(`The server already answers tool requests. ${advice}`, { cause });
  }
  server.registerCapabilities({ tools: { listChanged: true } });

  /** The list that the client was last given, or told to fetch. */
  let known = "";
  let unwatch: (() => void) | undefined;
  let stopped = false;

  function announceChange(): Promise<void> | undefined {
    if (!server.transport) return stopWatching();
    const before = known;
    known = namesOf(toolbox.list());
    return known === before ? undefined : server.sendToolListChanged();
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

  const handlers: Record<(typeof METHODS)[number], RequestHandler> = {
    async "tools/list"() {
      await toolbox.ready();
      startWatching();
      const tools = toolbox.list();
      known = namesOf(tools);
      return { tools };
    },
    async "tools/call"({ params: { name, arguments: input } }, context) {
      if (!toolbox.has(name)) {
        throw Object.assign(new Error(`No tool is called "${name.slice(0, 200)}"`), { code: INVALID_PARAMS });
      }
      await toolbox.ready();
      return toolbox.call(name, input, context.mcpReq?.signal);
    },
  };
  for (const method of METHODS) server.setRequestHandler(method as never, handlers[method] as never);

  return () => {
    if (stopped) return;
    stopped = true;
    stopWatching();
    for (const method of METHODS) server.removeRequestHandler(method);
  };
}
