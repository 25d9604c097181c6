import { build } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProject } from "../../support/project.js";
import { SERVER_GUIDE } from "../../support/server-guide.js";

const project = createProject(SERVER_GUIDE);
project.link("@tanstack/react-query");
await project.build();
const load = (name: string) => import(/* @vite-ignore */ project.path(name));

test("the guide's queries give values, throw refusals in words, and follow a call from anywhere", async () => {
  const { MutationObserver, QueryObserver } = await import("@tanstack/react-query");
  const [{ POST }, { app, signIn }, { client, issueList, closeIssue }] = await Promise.all(
    ["server.ts", "page.ts", "queries.ts"].map(load),
  );
  vi.stubGlobal("fetch", (path: string, init: any) => {
    init.headers.set("x-role", "editor");
    return POST(new Request(`http://localhost${path}`, init));
  });
  onTestFinished(() => void vi.unstubAllGlobals());
  signIn({ id: "ada", role: "editor" });

  const list = new QueryObserver(client, issueList);
  onTestFinished(list.subscribe(() => {}));
  const titles = () => list.getCurrentResult().data;
  await expect.poll(titles).toEqual(["Issue 1", "Issue 2", "Issue 3"]);

  const closing = new MutationObserver<unknown, Error, number>(client, closeIssue);
  await expect(closing.mutate(2)).rejects.toThrow("Only its owner can close an issue");
  expect(await closing.mutate(1)).toEqual({ id: 1, state: "closed" });
  await expect.poll(titles).toEqual(["Issue 2", "Issue 3"]);
  await app.invoke("issues.close(id: 3)", { source: "key" });
  await expect.poll(titles).toEqual(["Issue 2"]);
});

/** The modules about access rules and remote actions that have code in the bundle of an entry. */
async function bundledBy(entry: string) {
  const { metafile } = await build({ entryPoints: [entry], bundle: true, write: false, metafile: true });
  return Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(
      ([path]) =>
        /(?<=dist\/runtime\/)(.*\/remote\/.*|.*access-rules|access\/requests|app\/server)\.js$/.exec(
          path,
        )?.[1] ?? [],
    );
}

test("a page bundles nothing of the server's side", async () => {
  const bundled = await bundledBy(project.path("page.ts"));
  expect(bundled.sort()).toEqual([
    "capabilities/context/access-rules",
    "capabilities/remote/sending",
    "ground/remote/exchange",
    "ground/remote/json",
    "integrations/remote/fetch-remote",
  ]);
});

test("an app without remote actions or access rules bundles none of either", async () => {
  const local = createProject({
    "actions.yaml": SERVER_GUIDE["actions.yaml"].replace(/^ *(remote|access):.*\n/gm, ""),
    "page.ts": `export * from "./generated/index.js";
      export * from "actions-gen/runtime";
      export * from "actions-gen/dom";
      export * from "actions-gen/ui";
      export * from "actions-gen/undo";`,
  });
  await local.build();
  expect(await bundledBy(local.path("page.ts"))).toEqual([]);
});
