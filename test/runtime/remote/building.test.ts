import { expect, test } from "vitest";
import { changesOfEach } from "../../support/diffs.js";
import { createProject, problemsOf } from "../../support/project.js";
import { project } from "./project.js";

test.each(["7", "5.9"] as const)("TypeScript %s knows which side has which handlers", (version) => {
  project.write({
    "app.ts": `
      import { answer, fetchRemote, gatesFrom, gatesSnapshot, serveRequest } from "actions-gen/remote";
      import { actions, createApp, createServerApp, type ServerHandlers } from "./generated/index.js";
      const ignore = () => {};
      const handlers: ServerHandlers = {
        "issues.close": ({ input }) => ({ id: input.id, state: "closed" }), "issues.create": () => ({ id: 1 }),
        "issues.store": ignore, "issues.purge": ignore, "issues.tidy": ignore, "issues.pin": ignore,
        "admin.reset": ignore, "reports.export": ignore, "device.scan": ignore,
      };
      const server = createServerApp({ handlers });
      export const serve = (request: Request): Promise<Response> => serveRequest(server, request);
      const gates = { ...gatesFrom(gatesSnapshot(server)), platform: { name: "web" } };
      const local = { "issues.select": ignore, "issues.quick": () => ({ id: 1 }) };
      const app = createApp({ gates, handlers: { ...local, "issues.close": { validate: ignore } }, remote: fetchRemote("/a") });
      createApp({ gates, handlers: local, remote: (request, signal) => answer(server, request, { signal }) });
      const made = await app.perform(actions.issues.create, { title: "Tea" });
      if (made.ok) made.value.id satisfies string;
      // @ts-expect-error It needs a way to the server.
      createApp({ gates, handlers: local });
      // @ts-expect-error The page has no handler for a remote action.
      createApp({ gates, handlers: { ...local, "issues.purge": ignore }, remote: fetchRemote("/a") });
      // @ts-expect-error It has one for each other action.
      createApp({ gates, handlers: {}, remote: fetchRemote("/a") });
      // @ts-expect-error The server has one for each remote action.
      createServerApp({ handlers: local });`,
  });
  expect(
    project.compile(version, { isolatedDeclarations: false, skipLibCheck: true, lib: ["es2022", "dom"] }),
  ).toBe("");
});

test("the new generated names yield to the manifest's", async () => {
  const named = createProject(
    "types: { ServerHandlers: string }\nfeatures: { createServerApp: { remote: true, actions: { a: } } }",
  );
  expect(await named.load()).toHaveProperty("createServerApp");
  expect(named.read("generated/index.ts")).toContain("export type ServerHandlers$ =");
  expect(named.compile()).toBe("");
});

test.each([
  ["input: { a: ./own.js#Own }", /its input travels as JSON, and the app's own type Own/],
  ["output: Row", /its output travels as JSON/],
  ["presenter: ./own.js#Own", /cannot be given a presenter/],
  ["parameters: true", /carries no parameters/],
  ["late: true", /must have its handler from the start/],
])("a remote action with %s is refused", async (body, message) => {
  const manifest = `types: { Row: "./own.js#Own[]" }\nfeatures: { f: { remote: true, actions: { a: { ${body} }, b: { remote: false, ${body} } } } }`;
  expect(await problemsOf(manifest)).toEqual([expect.stringMatching(message)]);
});

test("diff guards what old pages send and read", async () => {
  const remote = (body: string) => `actions: { a: { remote: true, ${body} } }`;
  const rows = [
    [remote(""), "actions: { a: }", "breaking remote-removed"],
    ["actions: { a: }", remote(""), "code handler-required"],
    [remote("input: { x?: string }"), remote("input: { x: string }"), "breaking input-narrowed"],
    [remote("output: { x: string }"), remote("output: { x?: string }"), "breaking output-widened"],
    [remote("output: Record<string>"), remote("output: { x?: string }"), "breaking tool-result-changed"],
    [remote("output: { x: string }"), remote("output: { x: string, y: string }"), "note output-changed"],
  ] as const;
  const found = await changesOfEach(rows);
  expect(found.map(([first]) => `${first?.impact} ${first?.code}`)).toEqual(
    rows.map(([, , verdict]) => verdict),
  );
});
