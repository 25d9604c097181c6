// useMenu and useHandler, under StrictMode.

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { reactProject } from "../runtime/react/project.js";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";

const MAIN = `
import { handle, lazy, memorySource, menuOf, watch } from "actions-gen/runtime";
import { StrictMode, Suspense, use } from "react";
import { flushSync } from "react-dom";
import { createRoot, hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { actions, createApp } from "./generated/index.js";
import { ActionScope, ActionsProvider, useAction, useHandler, useMenu } from "./hooks.js";

const flags = memorySource({ sharing: true });
const app = createApp({
  handlers: {
    "notes.pin": ({ context, source }) => context.selection.id + " " + source,
    "notes.save": () => "app",
    "sharing.share": () => "shared",
  },
  gates: { flags },
});

function Menu({ context }) {
  probe.items = useMenu("note", { context });
  probe.checked = useAction(actions.notes.lock, { context }).checked;
}

function Handles({ action = actions.notes.print, handler, inner }) {
  useHandler(action, handler);
  return inner && <Handles {...inner} />;
}

function State({ id }) {
  return <p id={id}>{useAction(actions.notes.print).state}</p>;
}

const Wait = ({ until, children }) => (until && use(until), children);
const inApp = (children) => <StrictMode><ActionsProvider app={app}>{children}</ActionsProvider></StrictMode>;
const container = document.querySelector("main");
let root;

window.probe = {
  ...{ app, actions, flags, handle, lazy, menuOf, watch },
  show: ({ row = "a", context, handlers = [] }) =>
    flushSync(() =>
      (root ??= createRoot(container)).render(
        inApp(
          <ActionScope context={{ selection: { id: row } }}>
            <Menu context={context} />
            <State id="state" />
            {handlers.map((props, index) => props && <Handles key={index} {...props} />)}
          </ActionScope>,
        ),
      ),
    ),
  hydrate() {
    const page = (until) =>
      inApp(<><Handles handler={() => {}} /><State id="early" /><Suspense><Wait until={until}><State id="late" /></Wait></Suspense></>);
    container.append(...new DOMParser().parseFromString("<body>" + renderToString(page()), "text/html").body.childNodes);
    hydrateRoot(container, page(new Promise((resolve) => (probe.hydrateRest = resolve))));
  },
};
`;

declare const probe: any;

const visit = useBrowser();
let site: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const project = await reactProject({ "main.jsx": MAIN });
  const script = await bundle(project.path("main.jsx"), {
    define: { "process.env.NODE_ENV": '"development"' },
  });
  // The page stands in for the server too, and so parses markup.
  site = await serve({ "index.html": htmlPage("<main></main>"), "main.js": script }, "default-src 'self'");
});
afterAll(() => site.close());

const open = async () => (await visit(site.origin)).page;

describe("useMenu", () => {
  test("gives menuOf's items for its place, which keep their identity until they differ", async () => {
    const page = await open();
    const seen = await page.evaluate(() => {
      probe.show({});
      const first = probe.items;
      probe.show({});
      const isKept = probe.items === first;
      probe.show({ context: { readOnly: true } });
      const expected = probe.menuOf(probe.app, "note", {
        context: { selection: { id: "a" }, readOnly: true },
      });
      return { isKept, items: structuredClone(probe.items), expected, checked: probe.checked };
    });
    expect(seen).toMatchObject({
      isKept: true,
      items: [{ enabled: false }, { checked: true }, {}],
      checked: true,
    });
    expect(seen.items).toEqual(seen.expected);
  });

  test("an item performs in the scope of the latest render, and behind the gate", async () => {
    const page = await open();
    const outcomes = await page.evaluate(async () => {
      probe.show({ row: "a" });
      const [pin, , more] = probe.items;
      probe.show({ row: "b" });
      probe.flags.set("sharing", false);
      return [await pin.perform(), await more.items[0].perform()];
    });
    expect(outcomes).toMatchObject([{ value: "b ui" }, { error: { code: "unavailable" } }]);
    await expect.poll(() => page.evaluate(() => probe.items[2].items[0].enabled)).toBe(false);
  });
});

describe("useHandler", () => {
  test("makes a late action active while mounted", async () => {
    const page = await open();
    for (const [mounted, state] of [
      [false, "inactive"],
      [true, "active"],
      [false, "inactive"],
    ] as const) {
      await page.evaluate((is) => probe.show({ handlers: [is && { handler() {} }] }), mounted);
      await expect.poll(() => page.textContent("#state")).toBe(state);
    }
  });

  test("calls the latest closure, and a render neither registers again nor passes a later handler", async () => {
    const page = await open();
    const seen = await page.evaluate(async () => {
      const { app, actions } = probe;
      const show = (value: string) =>
        probe.show({ handlers: [{ action: actions.notes.save, handler: () => value }] });
      const values: unknown[] = [];
      const save = async () => values.push((await app.perform(actions.notes.save)).value);
      show("first");
      await save();
      const undo = probe.handle(app, actions.notes.save, () => "later");
      await new Promise((resolve) => setTimeout(resolve));
      let changes = 0;
      const stop = probe.watch(app, () => changes++);
      show("second");
      await new Promise((resolve) => setTimeout(resolve));
      stop();
      await save();
      undo();
      await save();
      probe.show({});
      await save();
      return { values, changes };
    });
    expect(seen).toEqual({ values: ["first", "later", "second", "app"], changes: 0 });
  });

  test("redraws for a new validate, and takes a handler of any form", async () => {
    const page = await open();
    for (const state of ["hidden", "active"]) {
      await page.evaluate(
        (now) => probe.show({ handlers: [{ handler: { validate: () => ({ state: now }), perform() {} } }] }),
        state,
      );
      await expect.poll(() => page.textContent("#state")).toBe(state);
    }
    const values = await page.evaluate(async () => {
      const found = [];
      for (const handler of [
        { delegate: () => "notes.save" },
        probe.lazy(async () => () => "loaded"),
        () => "plain",
      ]) {
        probe.show({ handlers: [{ handler }] });
        found.push((await probe.app.invoke("notes.print")).value);
      }
      return found;
    });
    expect(values).toEqual(["app", "loaded", "plain"]);
  });

  test("the inner component wins, whichever mounted or changed last", async () => {
    const page = await open();
    const values = await page.evaluate(async () => {
      const inner = { handler: () => "child" };
      const found = [];
      for (const props of [
        { handler: () => "parent", inner },
        { handler: () => "parent" },
        { handler: () => "parent", inner },
        { handler: { validate() {}, perform: () => "parent" }, inner },
        { handler: () => "parent" },
        undefined,
      ]) {
        probe.show({ handlers: [props] });
        found.push((await probe.app.invoke("notes.print")).value);
      }
      return found;
    });
    expect(values).toEqual(["child", "parent", "child", "child", "parent", undefined]);
  });

  test("opens no gate", async () => {
    const page = await open();
    const outcome = await page.evaluate(() => {
      probe.flags.set("sharing", false);
      probe.show({
        handlers: [{ action: probe.actions.sharing.share, handler: () => console.error("Ran") }],
      });
      return probe.app.invoke("sharing.share");
    });
    expect(outcome.error.code).toBe("unavailable");
  });

  test("a part that hydrates after it has mounted still matches the server", async () => {
    const page = await open();
    await page.evaluate(() => probe.hydrate());
    await expect.poll(() => page.textContent("#early")).toBe("active");
    expect(await page.textContent("#late")).toBe("inactive");
    await page.evaluate(() => probe.hydrateRest());
    await expect.poll(() => page.textContent("#late")).toBe("active");
  });
});
