import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { drawn, performed, takeCalls, usePages } from "./bound-page.js";

const open = usePages(`
context: { row: string }
features:
  notes:
    actions:
      save: { keys: Mod+S }
      enter: { keys: Enter }
      pin: { needs: row, keys: F6 }
      press:
      visit: { urls: /visit }
      wipe: { urls: /wipe }
menus:
  main: [notes.save, notes.press]
`);

const BODY = `<button id="button" data-action="notes.press">Press</button><a id="link" href="/visit">Visit</a>
  <button id="menu" data-action-menu="main">Menu</button>`;

/** Opens a page with an app, and calls the named functions on the document in turn. */
async function openWith(binders: string[], body = BODY, options = {}) {
  const { page } = await open(body, () => void start());
  await page.evaluate(
    ([names, given]: any) => {
      state.undos = names.map((name: string) => kit[name](app, document, given));
      // The window hears last. It notes what the browser would have done, and keeps the page from loading.
      state.loads = [];
      for (const type of ["click", "submit"])
        addEventListener(type, (event: any) => {
          const loads = type === "submit" || event.composedPath()[0].closest("a");
          if (loads && !event.defaultPrevented) state.loads.push(type);
          if (loads) event.preventDefault();
        });
    },
    [binders, options],
  );
  return page;
}

const loadsOf = (page: Page) => page.evaluate(() => state.loads.splice(0));

async function useAll(page: Page) {
  await page.keyboard.press("Control+s");
  await page.dispatchEvent("#button", "click");
  await page.click("#link");
  await drawn(page);
  return performed(page);
}

describe("a part", () => {
  test.each([
    ["bindKeys", ["notes.save"]],
    ["bindControls", ["notes.press"]],
    ["bindLinks", ["notes.visit"]],
  ])("%s does its own work alone, once, until it is undone", async (name, expected) => {
    const page = await openWith([name]);
    expect(await useAll(page)).toEqual(expected);
    for (const again of [name, "bindRoot"])
      await expect(page.evaluate((each) => kit[each](app, document), again)).rejects.toThrow(
        `already bound: first call the function that ${name} gave`,
      );
    await expect(page.evaluate((each) => kit[each](app, null), name)).rejects.toThrow(`${name} needs a`);
    expect(await useAll(page)).toEqual(expected);
    await page.evaluate(() => state.undos[0]());
    expect(await useAll(page)).toEqual([]);
    expect(await page.getAttribute("#button", "data-action-state")).toBeNull();
  });

  test.each([
    [["bindKeys", "bindLinks", "bindControls"]],
    [["bindControls", "bindLinks", "bindKeys"]],
    [["bindRoot"]],
  ])("with %j, a control keeps its own click and its Enter", async (binders) => {
    const page = await openWith(
      binders,
      `${BODY}<a id="both" href="/wipe" data-action="notes.press">Both</a>
      <div id="div" tabindex="0" role="button" data-action="notes.press">Div</div>`,
    );
    expect(await useAll(page)).toEqual(["notes.save", "notes.press", "notes.visit"]);
    await page.click("#both");
    await page.press("#div", "Enter");
    expect(await performed(page)).toEqual(["notes.press", "notes.press"]);
  });

  test("an inner root takes only its own part from the root around it", async () => {
    const page = await openWith(["bindRoot"], `<main>${BODY}</main>`, { allow: ["notes.visit"] });
    await page.evaluate(() => void kit.bindKeys(app, $("main")));
    expect(await useAll(page)).toEqual(["notes.save", "notes.visit"]);
  });

  test("keys can be added to a root without them, and its controls show their platform", async () => {
    const page = await openWith(["bindControls"], `<button data-action="notes.save"></button>`);
    await page.evaluate(() => void (state.undo = kit.bindKeys(app, document, { keyPlatform: "mac" })));
    expect(await page.getAttribute("button", "aria-keyshortcuts")).toBe("Meta+S");
    await page.evaluate(() => {
      for (const undo of [state.undo, ...state.undos]) undo();
      kit.bindRoot(app, document, { shortcuts: false });
      kit.bindKeys(app, document);
    });
    await page.keyboard.press("Meta+s");
    expect(await performed(page)).toEqual(["notes.save"]);
  });

  test("with keys alone, one pressed in a toolbar acts on what had the focus, also in a shadow root", async () => {
    const page = await openWith(["bindKeys"], `<div></div><p role="toolbar"><button>Tool</button></p>`);
    await page.evaluate(() => {
      const shadow = $("div").attachShadow({ mode: "open" });
      for (const row of ["first", "second"]) {
        const field = add(shadow, "input");
        kit.provideAt(app, field, () => ({ row }));
        field.focus();
      }
      kit.handle(app, kit.actions.notes.pin, ({ context }: any) => void (state.pinned = context.row));
    });
    await page.press("button", "F6");
    expect(await page.evaluate(() => state.pinned)).toBe("second");
  });

  test("allow limits controls, the menus among them and links, and never keys", async () => {
    const page = await openWith(["bindKeys", "bindControls", "bindLinks"], BODY, { allow: ["notes.save"] });
    expect(await useAll(page)).toEqual(["notes.save"]);
    expect(await loadsOf(page)).toEqual([]);
    await page.evaluate(() => void kit.bindMenus(app, document));
    await page.click("#menu");
    expect(await page.locator("[role=menuitem] [part=title]").allTextContents()).toEqual(["Save"]);
    const keysOnly = await openWith(["bindKeys"], BODY, { allow: [] });
    expect(await useAll(keysOnly)).toEqual(["notes.save"]);
  });

  test("a bindRoot that fails half way leaves nothing bound", async () => {
    const page = await openWith([]);
    const bindWithoutHistory = () => {
      history.replaceState = () => {
        delete (history as any).replaceState;
        throw new Error("No history here");
      };
      kit.bindRoot(app, document);
    };
    await expect(page.evaluate(bindWithoutHistory)).rejects.toThrow("No history here");
    expect(await useAll(page)).toEqual([]);
    await page.evaluate(() => void kit.bindRoot(app, document));
    expect(await useAll(page)).toEqual(["notes.save", "notes.press", "notes.visit"]);
  });
});

describe("untrusted content", () => {
  test.each(["bindKeys", "bindControls", "bindLinks", "bindMenus"])(
    "under %s alone works nothing outside it",
    async (name) => {
      const page = await openWith(
        [name],
        `${BODY}<form id="form" action="/wipe"></form><p data-untrusted><label for="button">x</label>
        <label for="menu">x</label><button form="form">x</button><button data-action="notes.wipe">x</button></p>`,
      );
      await page.evaluate(() => {
        for (const id of ["#button", "#menu"]) $(id).onclick = () => state.loads.push(id);
      });
      for (const bait of await page.locator("p > *").all()) await bait.click();
      expect([await performed(page), await loadsOf(page)]).toEqual([[], []]);
      expect(await page.getByRole("menu").count()).toBe(0);
    },
  );

  test.each([true, false])("reaches no route under bindLinks alone, with routing %s", async (routing) => {
    const bait = `<a href="/wipe">x</a><form action="/wipe"><button>x</button></form>`;
    const page = await openWith(["bindLinks"], `<div data-untrusted>${bait}</div>`, { routing });
    for (const each of await page.locator("a, button").all()) await each.click();
    await page.evaluate(() => {
      const shadow = add($("div"), "div").attachShadow({ mode: "open" });
      state.form = add(shadow, "form", { action: "/wipe" });
      state.form.onsubmit = (event: Event) => {
        if (!event.defaultPrevented) state.loads.push("submit in a shadow root");
        event.preventDefault();
      };
    });
    await page.evaluate(() => state.form.requestSubmit());
    expect([await takeCalls(page), await loadsOf(page)]).toEqual([[], []]);
  });
});
