import { expect, test } from "vitest";
import { launchChromium } from "../../support/browser.js";
import { filesOf } from "../../support/docs.js";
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

test.concurrent("Next's App Router", async ({ expect: { poll }, onTestFinished }) => {
  const setup = await installedSetup("next", SITE);
  await setup.init();
  // The starter stays beside the recipe, so that one slow build tries both.
  await setup.run("mkdir starter && mv handlers.ts generated starter");
  setup.write({
    ...filesOf("docs/guides/next.md"),
    "app/hello/route.ts": STARTER_ROUTE,
  });
  await setup.run("npx actions-gen build && npx next build");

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
  expect(server.printed()).not.toMatch(/error/i);
});
