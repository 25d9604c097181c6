import { expect, test } from "vitest";
import { launchChromium } from "../../support/browser.js";
import { filesOf } from "../../support/docs.js";
import { SERVER_GUIDE } from "../../support/server-guide.js";
import { installedSetup } from "../support/setup.js";

const SITE = {
  "tsconfig.json": {
    compilerOptions: {
      target: "ES2017",
      lib: ["dom", "dom.iterable", "esnext"],
      strict: true,
      skipLibCheck: true,
      noEmit: true,
      module: "esnext",
      moduleResolution: "bundler",
      isolatedModules: true,
      jsx: "react-jsx",
    },
    include: ["next-env.d.ts", "**/*.ts", "**/*.tsx"],
    exclude: ["node_modules"],
  },
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html lang="en"><body>{children}</body></html>;
  }`,
  "app/upgrade/page.tsx": "export default function Page() { return <h1>Upgrade</h1>; }",
  "app/posts/[id]/page.tsx": "export default function Page() { return <h1>Published</h1>; }",
  "lib/store.ts": `import { cookies } from "next/headers";
    export async function currentUser() {
      const name = (await cookies()).get("user")?.value ?? "guest";
      return { name, pro: name === "subscriber" };
    }
    export async function savePost(author: string, title: string) {
      console.log("Saved", title, "for", author);
      return author + "-" + title;
    }`,
};

const STARTER_ROUTE = `import { greet } from "../../starter/handlers";
export const GET = async () => new Response(await greet("Ada"));`;

/** The server guide's server action, with a manifest of its own. */
const SERVER_ACTION = {
  "issues/actions.yaml": `output: { importExtension: none }\n${SERVER_GUIDE["actions.yaml"]}`,
  "issues/backend.ts": SERVER_GUIDE["backend.ts"],
  "issues/server.ts": SERVER_GUIDE["server.ts"].replaceAll('.js"', '"'),
  "issues/next/ask.ts": SERVER_GUIDE["next/ask.ts"],
  "issues/next/client.ts": SERVER_GUIDE["next/client.ts"],
  "issues/next/session.ts": `import { currentUser } from "../../lib/store";
    import { sessionOf } from "../server";
    export const getSession = async () =>
      sessionOf({ id: "ada", role: (await currentUser()).pro ? "editor" : "viewer" });`,
  "app/issues/page.tsx": `"use client";
    import { explain } from "actions-gen/runtime";
    import { useEffect, useState } from "react";
    import { actions } from "../../issues/generated";
    import { app } from "../../issues/next/client";
    app.provide(() => ({ user: { id: "ada", role: "editor" } }));
    async function close(id: number) {
      const outcome = await app.perform(actions.issues.close, { id });
      return outcome.ok ? outcome.value : explain(app, outcome.error);
    }
    export default function Page() {
      const [results, setResults] = useState<unknown>();
      useEffect(() => void Promise.all([close(1), close(2)]).then(setResults), []);
      return results ? <output>{JSON.stringify(results)}</output> : null;
    }`,
};

test.concurrent("Next's App Router", async ({ expect: { poll }, onTestFinished }) => {
  const setup = await installedSetup("next", SITE);
  await setup.init();
  // The starter stays beside the recipe, so that one slow build tries both.
  await setup.run("mkdir starter && mv handlers.ts generated starter");
  setup.write({
    ...filesOf("docs/guides/next.md"),
    ...SERVER_ACTION,
    "app/hello/route.ts": STARTER_ROUTE,
  });
  await setup.run("npx actions-gen build && npx actions-gen build issues/actions.yaml && npx next build");

  const server = setup.start("exec node_modules/.bin/next start --hostname 127.0.0.1 --port 0");
  onTestFinished(server.stop);
  await poll(server.printed, { timeout: 60_000 }).toContain("Ready");
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(server.printed())!;
  expect(await (await fetch(`${origin}/hello`)).text()).toBe("Hello, Ada!");

  const users = Array.from({ length: 20 }, (_, index) => (index % 2 ? "subscriber" : "visitor"));
  const pages = users.map(async (user) => {
    const response = await fetch(origin, { headers: { cookie: `user=${user}` } });
    return /<button.*?<\/button>/.exec(await response.text())?.[0];
  });
  expect(await Promise.all(pages)).toEqual(
    users.map((user) => `<button${user === "visitor" ? ' disabled=""' : ""}>Publish</button>`),
  );

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const signIn = (value: string) => page.context().addCookies([{ name: "user", value, url: origin }]);

  /** Loads the form as a subscriber, so that its button is enabled, and sends it as `user`. */
  async function publishAs(user: string) {
    await signIn("subscriber");
    await page.goto(origin);
    await page.getByLabel("Title").fill("news");
    await signIn(user);
    await page.getByRole("button", { name: "Publish" }).click();
    await page.getByRole("heading").waitFor();
    return new URL(page.url()).pathname;
  }
  expect(await publishAs("visitor")).toBe("/upgrade");
  expect(await publishAs("subscriber")).toBe("/posts/subscriber-news");
  await poll(() => server.printed().match(/^Saved .*/gm)).toEqual(["Saved news for subscriber"]);

  async function closeAs(user: string) {
    await signIn(user);
    await page.goto(`${origin}/issues`);
    return JSON.parse(await page.locator("output").innerText());
  }
  expect(await closeAs("visitor")).toEqual(Array(2).fill("Viewers cannot change issues"));
  expect(await closeAs("subscriber")).toEqual([
    { id: 1, state: "closed" },
    "Only its owner can close an issue",
  ]);
  expect(server.printed()).not.toMatch(/error/i);
});
