import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport, McpServer } from "@modelcontextprotocol/server";
import { serveTools } from "actions-gen/mcp";
import { onTestFinished } from "vitest";

export const INFO = { name: "test", version: "1.0.0" };

/** The SDK's client, joined in memory to a server of the session's tools. */
export async function connect(session: any, options = {}, server: any = new McpServer(INFO)) {
  const stop = serveTools(session, server, options);
  const client = new Client(INFO);
  const notices: unknown[] = [];
  client.setNotificationHandler("notifications/tools/list_changed", (notice) => void notices.push(notice));
  const [near, far] = InMemoryTransport.createLinkedPair();
  await server.connect(far);
  await client.connect(near);
  onTestFinished(() => client.close());
  return {
    client,
    notices,
    stop,
    names: async () => (await client.listTools()).tools.map(({ name }) => name),
    call: (name: string, input?: any): Promise<any> => client.callTool({ name, arguments: input }),
  };
}

export const textOf = (result: any) => result.content.map(({ text }: any) => text).join("\n");
