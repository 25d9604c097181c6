import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { launchChromium, serve } from "../../support/browser.js";
import { filesOf } from "../../support/docs.js";
import { installedSetup } from "../support/setup.js";

const SITE = {
  "tsconfig.json": {
    compilerOptions: {
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "react-jsx",
      strict: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
      noEmit: true,
    },
    include: ["src"],
  },
  "index.html": '<!doctype html><div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  "vite.config.ts": filesOf("docs/guides/bundlers.md")["vite.config.ts"],
};

test.concurrent("React Router, built by Vite", async ({ expect: { poll }, onTestFinished }) => {
  const setup = await installedSetup("react-router", SITE, { type: "module" });
  await setup.init();
  await setup.run("npx tsc");
  setup.remove("src/handlers.ts");
  setup.write(filesOf("docs/guides/react-router.md"));
  await setup.run("npx vite build --assetsDir . && npx tsc");

  const built = readdirSync(join(setup.dir, "dist")).map((name) => [name, setup.read(`dist/${name}`)]);
  const server = await serve(Object.fromEntries(built));
  onTestFinished(() => server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const shown = async () => [
    await page.getByRole("heading").textContent(),
    page.url().slice(server.origin.length),
  ];

  await page.goto(server.origin);
  let loads = 0;
  page.on("load", () => loads++);
  for (const [name, ...expected] of [
    ["Note 7", "The text of note 7", "/notes/7"],
    ["Latest", "The text of note 9", "/notes/9"],
    ["About", "About", "/about"],
  ]) {
    await page.getByRole("link", { name }).click();
    await poll(shown).toEqual(expected);
    await page.goBack();
  }
  expect(loads).toBe(0);

  for (const [path, ...expected] of [
    ["/notes/12", "The text of note 12", "/notes/12"],
    ["/latest", "The text of note 9", "/notes/9"],
    ["/notes/twelve", "Error 400", "/notes/twelve"],
    ["/nowhere", "Error 404", "/nowhere"],
  ]) {
    await page.goto(server.origin + path);
    await poll(shown).toEqual(expected);
  }
});
