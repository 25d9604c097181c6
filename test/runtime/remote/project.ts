import { fetchRemote, serveRequest } from "actions-gen/remote";
import { memorySource } from "actions-gen/runtime";
import { createProject } from "../../support/project.js";

export const project = createProject({
  "schemas.ts": `import { z } from "zod";
    export const Draft = z.object({ title: z.string().min(2).transform((text) => text + "!"), due: z.unknown().optional() });
    export const Made = z.object({ id: z.number().transform(String).pipe(z.string()) });`,
  "actions.yaml": `
app: { schemes: tracker }
context:
  user: { role: string, token?: { type: string, sensitive: true } }
  issue: { id: integer }
products: { pro: }
features:
  issues:
    remote: true
    actions:
      close:
        aliases: issues.finish
        input: { id: { type: integer, from: issue.id }, note?: { type: string, sensitive: true } }
        output: { id: integer, state: string }
        access: { when: "user.role != 'viewer'", reason: Viewers cannot change issues }
        errors: { gone: There is no such issue }
        analytics: true
        urls: /close/:id
        activity: true
      create: { input: schema(./schemas.js#Draft), output: schema(./schemas.js#Made), tool: true, description: Makes one. }
      store: { input: { data: unknown }, output: unknown, queue: disk }
      purge: { destructive: true }
      tidy: { destructive: true }
      pin: { needs: issue }
      select: { remote: false }
      quick: { remote: false, output: schema(./schemas.js#Made), tool: true, description: Makes one quickly. }
  admin:
    remote: true
    access: user.role == 'admin'
    actions: { reset: }
  reports:
    remote: true
    constraints: { flag: reports, purchase: pro }
    actions: { export: }
  device:
    remote: true
    constraints: { platforms: { web: any }, permissions: camera, toggle: { default: false } }
    actions: { scan: }
`,
});
project.link("zod");
export const generated = await project.load();
export const { issues, admin, reports, device } = generated.actions;

export const URL = "http://tracker.example/actions";

export const post = (body: unknown, headers = {}, init = {}) =>
  new Request(URL, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
    ...init,
  });

const logging = (lines: any[]) => {
  const outputs = [(line: unknown) => lines.push(line)];
  return { production: { outputs }, development: { level: "warn", outputs } };
};

/** A server whose handlers record their calls, and a session on it for a user with the role. */
export function startServer(role: string, handlers = {}, options = {}, gates = {}) {
  const calls: any[] = [];
  const logs: any[] = [];
  const recording = Object.keys(generated.actionsById).map((id) => [
    id,
    (call: any) => void calls.push(call),
  ]);
  const server = generated.createServerApp({
    logging: logging(logs),
    ...options,
    handlers: {
      ...Object.fromEntries(recording),
      "issues.close": (call: any) =>
        calls.push(call) && { id: call.input.id, state: "closed", column: "hidden" },
      ...handlers,
    },
  });
  const session = server.session("user", { gates });
  session.provide(() => ({ user: { role, token: "server-token" } }));
  return { server, session, calls, logs };
}

/** A page that believes its user may do anything. */
export function startPage(remote: unknown, options = {}) {
  const logs: any[] = [];
  const open = { get: () => true };
  const app = generated.createApp({
    handlers: { "issues.select": () => {} },
    gates: {
      platform: { name: "web" },
      flags: open,
      purchases: open,
      toggles: memorySource({ device: true }),
      permissions: { get: () => "granted" },
    },
    logging: logging(logs),
    remote,
    ...options,
  });
  app.provide(() => ({ user: { role: "admin" }, issue: { id: 7 } }));
  return { app, logs };
}

/** Goes through both HTTP functions, and keeps the text of each request and reply. */
export function joined(session: any, texts: string[] = []) {
  return fetchRemote(URL, {
    async fetch(url, init) {
      const response = await serveRequest(session, new Request(url, init));
      texts.push(init.body as string, await response.clone().text());
      return response;
    },
  });
}
