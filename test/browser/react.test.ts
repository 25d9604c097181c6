import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { reactProject } from "../runtime/react/project.js";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { drawn } from "./bound-page.js";

const PARTS = `
import { memorySource } from "actions-gen/runtime";
import { memo, StrictMode, Suspense, startTransition, use, useState } from "react";
import { actions, createApp } from "./generated/index.js";
import { ActionScope, ActionsProvider, useAction, useAvailability, useProvide, useRefresh } from "./hooks.js";

export const probe = { calls: [], saves: [], renders: {}, subscribers: 0, findTitle: "Find" };
const flags = (probe.flags = memorySource({ sharing: false }));
const pinned = new Set();

export const app = (probe.app = createApp({
  handlers: {
    "notes.pin": {
      validate: ({ context }) => ({ title: (pinned.has(context.selection.id) ? "Unpin " : "Pin ") + context.selection.id }),
      perform({ context, source }) {
        probe.calls.push({ ...context, source });
        pinned.add(context.selection.id);
      },
    },
    "notes.save": () => new Promise((resolve) => probe.saves.push(resolve)),
    "notes.find": { validate: () => ({ title: probe.findTitle }), perform() {} },
    "sharing.share": () => probe.calls.push("share"),
  },
  gates: {
    flags: {
      get: flags.get,
      subscribe(listener) {
        const undo = flags.subscribe(listener);
        probe.subscribers++;
        return () => (probe.subscribers--, undo());
      },
    },
  },
}));

const Button = memo(function Button({ id, action = actions.notes.pin, context }) {
  const { title, state, running, perform } = useAction(action, { context });
  probe.renders[id] = (probe.renders[id] ?? 0) + 1;
  probe[id] = perform;
  return <button id={id} disabled={state !== "active"} aria-busy={running} onClick={() => perform()}>{title}</button>;
});

const Status = () => <p id="status">{useAvailability("sharing").status}</p>;
const Provide = ({ context }) => void useProvide(context);
const Wait = ({ until, children }) => (until && use(until), children);

function Page() {
  const [{ wide, later, row = "row", until }, set] = useState({});
  probe.set = (changes) => set((state) => ({ ...state, ...changes }));
  probe.suspend = (changes) => startTransition(() => probe.set({ ...changes, until: new Promise(() => {}) }));
  probe.refresh = useRefresh();
  return (
    <Suspense>
      <Button id="outside" />
      {wide && <Provide context={{ selection: { id: wide } }} />}
      {later && <Provide context={{ selection: { id: later } }} />}
      <ActionScope context={{ observers: "list" }}>
        <Button id="steady" action={actions.notes.find} />
        <ActionScope context={{ selection: { id: row }, observers: "row" }}>
          <Button id="scoped" />
          <Button id="own" context={{ selection: { id: "own" } }} />
          <ActionScope context={{ selection: null }}><Button id="masked" /></ActionScope>
        </ActionScope>
      </ActionScope>
      <Button id="save" action={actions.notes.save} />
      <Button id="share" action={actions.sharing.share} />
      <Status />
      <Wait until={until} />
    </Suspense>
  );
}

export const page = (session = app) => <StrictMode><ActionsProvider app={session}><Page /></ActionsProvider></StrictMode>;

export const served = (hydrateWith, until) => (
  <StrictMode>
    <ActionsProvider app={app} hydrateWith={hydrateWith}>
      <Provide context={{ selection: { id: "wide" } }} />
      <Button id="early" />
      <ActionScope context={{ selection: { id: "row" } }}><Button id="scoped" /></ActionScope>
      <Status />
      <Suspense><Wait until={until}><Button id="late" /></Wait></Suspense>
    </ActionsProvider>
  </StrictMode>
);
`;

const MAIN = `
import { createRoot, hydrateRoot } from "react-dom/client";
import { app, page, probe, served } from "./parts.jsx";

const container = document.querySelector("main");
window.probe = probe;
if (container.firstChild) {
  probe.flags.set("sharing", true);
  const asServer = app.session("hydration", { gates: { flags: { get: () => false } } });
  const until = new Promise((resolve) => (probe.hydrateRest = resolve));
  probe.servedButtons = [...container.querySelectorAll("button")];
  hydrateRoot(container, served(location.search ? undefined : asServer, until));
} else {
  probe.root = createRoot(container);
  probe.show = (session) => probe.root.render(page(session));
  probe.show();
}
`;

const SERVER = `
import { renderToString } from "react-dom/server";
import { served } from "./parts.jsx";
export const html = renderToString(served());
`;

declare const probe: any;

const visit = useBrowser();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = await reactProject({ "parts.jsx": PARTS, "main.jsx": MAIN, "server.jsx": SERVER });
  const development = { define: { "process.env.NODE_ENV": '"development"' } };
  site = await serve({
    "index.html": htmlPage("<main></main>"),
    "main.js": await bundle(project.path("main.jsx"), development),
  });
  project.write({
    "render.mjs": await bundle(project.path("server.jsx"), {
      ...development,
      platform: "node",
      banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
    }),
  });
  const { html } = await import(/* @vite-ignore */ project.path("render.mjs"));
  site.files["served.html"] = htmlPage(`<main>${html}</main>`);
});
afterAll(() => site.close());

async function open(path = "") {
  const { page, problems } = await visit(`${site.origin}/${path}`);
  await page.waitForSelector("#status");
  const expectButton = (id: string, expected: string) =>
    expect
      .poll(() => page.$eval(`#${id}`, (it: any) => `${it.textContent}${it.disabled ? " (off)" : ""}`))
      .toBe(expected);
  return { page, problems, expectButton, calls: () => page.evaluate(() => probe.calls) };
}

describe("under StrictMode", () => {
  test("scopes form a responder chain, and a click performs once", async () => {
    const { page, expectButton, calls } = await open();
    await expectButton("outside", "Pin (off)");
    await expectButton("masked", "Pin (off)");
    await expectButton("own", "Pin own");
    await page.click("#scoped");
    expect(await calls()).toEqual([{ selection: { id: "row" }, observers: ["row", "list"], source: "ui" }]);
    await expectButton("scoped", "Unpin row");
  });

  test("perform keeps its identity, and uses the context on screen", async () => {
    const { page, expectButton, calls } = await open();
    const first = await page.evaluateHandle(() => probe.scoped);
    await page.evaluate(() => probe.set({ row: "next" }));
    await expectButton("scoped", "Pin next");
    expect(await first.evaluate((perform) => perform === probe.scoped)).toBe(true);

    const renders = await page.evaluate(() => probe.renders.scoped);
    await page.evaluate(() => probe.suspend({ row: "never shown" }));
    await page.waitForFunction((before) => probe.renders.scoped > before, renders);
    await first.evaluate((perform) => perform());
    expect(await calls()).toMatchObject([{ selection: { id: "next" } }]);
    await expectButton("scoped", "Unpin next");
  });

  test("a call's options are laid over the hook's", async () => {
    const { page } = await open();
    const reason = await page.evaluate(() => {
      let outcome: any;
      probe.own(undefined, { context: { readOnly: true }, onComplete: (given: any) => (outcome = given) });
      return outcome.error.reasons[0].kind;
    });
    expect(reason).toBe("when");
  });

  test("useProvide reaches the whole app while mounted, and keeps its rank", async () => {
    const { page, expectButton } = await open();
    const appTitle = () => page.evaluate(() => probe.app.validate("notes.pin").title);
    await page.evaluate(() => probe.set({ wide: "a" }));
    await expectButton("outside", "Pin a");
    await expectButton("scoped", "Pin row");
    await page.evaluate(() => probe.set({ wide: "b" }));
    await expectButton("outside", "Pin b");
    expect(await appTitle()).toBe("Pin b");
    await page.evaluate(() => probe.set({ later: "later" }));
    await expectButton("outside", "Pin later");
    await page.evaluate(() => probe.set({ wide: "c", row: "changed" }));
    await expectButton("scoped", "Pin changed");
    expect(await appTitle()).toBe("Pin later");
    await page.evaluate(() => probe.set({ wide: undefined, later: undefined }));
    await expectButton("outside", "Pin (off)");
  });

  test("the gate is followed, and a perform that was kept cannot pass it", async () => {
    const { page, expectButton, calls } = await open();
    await page.evaluate(() => probe.flags.set("sharing", true));
    await expectButton("share", "Share");
    await expect.poll(() => page.textContent("#status")).toBe("available");
    const outcome = await page.evaluate(() => {
      const perform = probe.share;
      probe.flags.set("sharing", false);
      return perform();
    });
    expect(outcome.error.code).toBe("unavailable");
    expect(await calls()).toEqual([]);
    await expectButton("share", "Share (off)");
  });

  test("running lasts until the last of the hook's calls ends", async () => {
    const { page } = await open();
    await page.dblclick("#save");
    await page.evaluate(() => probe.saves[0]());
    await drawn(page);
    expect(await page.getAttribute("#save", "aria-busy")).toBe("true");
    await page.evaluate(() => probe.saves[1]());
    await expect.poll(() => page.getAttribute("#save", "aria-busy")).toBe("false");
  });

  test("a component renders only when its own answer changes", async () => {
    const { page, expectButton } = await open();
    const before = await page.evaluate(() => probe.renders.steady);
    await page.click("#steady");
    await page.evaluate(() => (probe.flags.set("sharing", true), probe.set({ wide: "a" })));
    await expectButton("outside", "Pin a");
    expect(await page.evaluate(() => probe.renders.steady)).toBe(before);
  });

  test("outside state shows after refresh, or after a call in any session", async () => {
    const { page, expectButton } = await open();
    await page.evaluate(() => ((probe.findTitle = "Search"), probe.refresh()));
    await expectButton("steady", "Search");
    await page.evaluate(() => ((probe.findTitle = "Seek"), probe.app.session("job").invoke("notes.find")));
    await expectButton("steady", "Seek");
  });

  test("changing the session, then unmounting, leaves nothing behind", async () => {
    const { page, expectButton } = await open();
    await page.evaluate(() => probe.set({ wide: "a" }));
    await expectButton("outside", "Pin a");
    const traces = () => page.evaluate(() => [probe.subscribers, probe.app.validate("notes.pin").state]);
    expect(await traces()).toEqual([1, "active"]);
    await page.evaluate(() =>
      probe.show(probe.app.session("other", { gates: { flags: { get: () => true } } })),
    );
    await expectButton("share", "Share");
    await expectButton("outside", "Pin a");
    await expect.poll(traces).toEqual([0, "inactive"]);
    await page.evaluate(() => probe.show());
    await expect.poll(traces).toEqual([1, "active"]);
    await page.evaluate(() => probe.root.unmount());
    expect(await traces()).toEqual([0, "inactive"]);
  });
});

describe("hydration", () => {
  test("matches the server, even in a part that comes late, and then catches up", async () => {
    const { page, expectButton } = await open("served.html");
    await expectButton("early", "Pin wide");
    await expect.poll(() => page.textContent("#status")).toBe("available");
    await expectButton("late", "Pin (off)");
    await page.evaluate(() => probe.hydrateRest());
    await expectButton("late", "Pin wide");
    expect(await page.evaluate(() => probe.servedButtons.every((it: Node) => it.isConnected))).toBe(true);
  });

  test("needs hydrateWith when the gates differ", async () => {
    const { problems } = await open("served.html?without");
    await expect.poll(() => problems.join()).toContain("Hydration failed");
    problems.length = 0;
  });
});
