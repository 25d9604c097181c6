import type { Signal } from "../../access/types.js";
import type { Tool } from "./tool.js";
import type { Toolbox } from "./toolbox.js";

/** What is used of the SDK's low-level `Server`. */
export interface ToolServer {
  /** Used to tell clients that the server has tools, whose list may change. */
  registerCapabilities(capabilities: {
    /** The capability that is announced. */
    tools: {
      /** Promises clients a notice when the list of tools changes. */
      listChanged: boolean;
    };
  }): void;
  /** Used to make sure that the server has no tools of its own. */
  assertCanSetRequestHandler(method: string): void;
  /**
   * Used to answer requests for tools. It is loosely typed, since the SDK's overloads are generic over all of its
   * methods.
   */
  setRequestHandler(...args: never[]): void;
  /** Used to take the tools away again. */
  removeRequestHandler(method: string): void;
  /** Used to tell the client that the list of tools has changed. */
  sendToolListChanged(): Promise<void>;
  /** Present while the server is connected. */
  readonly transport?: unknown;
  /** The SDK calls this when the connection ends. */
  onclose?: (() => void) | undefined;
}

interface ListRequest {
  readonly params?: { readonly cursor?: string };
}

interface CallRequest {
  readonly params: { readonly name: string; readonly arguments?: unknown };
}

const METHODS = ["tools/list", "tools/call"] as const;

const invalidParams = (message: string): Error => Object.assign(new Error(message), { code: -32602 });

export function lowLevelServer(target: ToolServer | { readonly server: ToolServer }): ToolServer {
  const server = (target as { server?: ToolServer } | undefined)?.server ?? (target as ToolServer);
  if (typeof server?.setRequestHandler === "function") return server;
  throw new TypeError("Expected an McpServer or a Server from @modelcontextprotocol/server");
}

/** Has the server answer its tool requests from the toolbox, until the returned function is called. */
export function answerRequests(
  server: ToolServer,
  toolbox: Toolbox,
  onList: (tools: readonly Tool[]) => void,
): () => void {
  try {
    for (const method of METHODS) server.assertCanSetRequestHandler(method);
  } catch (cause) {
    const advice = "Give serveTools a server with no registerTool call and no tools capability.";
    throw new Error(`The server already answers tool requests. ${advice}`, { cause });
  }
  server.registerCapabilities({ tools: { listChanged: true } });

  const handlers = {
    async "tools/list"({ params }: ListRequest) {
      if (params?.cursor) throw invalidParams("Unknown cursor: the tools are listed in one page");
      await toolbox.ready();
      const tools = toolbox.list();
      onList(tools);
      return { tools };
    },
    async "tools/call"({ params }: CallRequest, context: { mcpReq?: { signal?: Signal } }) {
      const { name, arguments: input } = params;
      if (!toolbox.actionOf(name)) throw invalidParams(`No tool is called "${name.slice(0, 200)}"`);
      await toolbox.ready();
      return toolbox.call(name, input, context.mcpReq?.signal);
    },
  };
  try {
    for (const method of METHODS) server.setRequestHandler(method as never, handlers[method] as never);
  } catch (cause) {
    // Version 1 has the same methods, but takes a schema in place of a request's name.
    const advice = "Use version 2: import McpServer or Server from @modelcontextprotocol/server.";
    throw new TypeError(`A server of version 1 of the MCP SDK cannot serve these tools. ${advice}`, {
      cause,
    });
  }
  return () => {
    for (const method of METHODS) server.removeRequestHandler(method);
  };
}
