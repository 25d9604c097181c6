import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { accessibilityProblems } from "../support/browser.js";
import { drawn, performed, usePages } from "./bound-page.js";
import { current, find } from "./palette-page.js";

const open = usePages(`
context:
  grid: boolean
  rulers: boolean
  selected: { type: integer, default: 0 }
features:
  view:
    actions:
      grid: { title: Show grid, checked: grid, keywords: [snap, guide lines], keys: Mod+G }
      front: { title: Bring to front, category: Arrange }
      barred: { checked: grid, hidden: true }
      rulers: { title: Show rulers, checked: rulers, input: { on?: boolean } }
      tool: { title: Pick tool, input: { name: [pen, hand] } }
      group: { when: selected > 1, reason: Select two or more, category: Arrange }
      wipe: { checked: grid, hidden: true }
  file:
    actions:
      snapshot: { title: Take snapshot }
      send: { title: Send as new app, description: With its guide }
      back: { title: Send to back, category: Arrange }
`);

function setup() {
  state.tool = "pen";
  const handlers = {
    "view.grid": () => state.stuck ?? (state.grid = !state.grid),
    "view.rulers": ({ input }: any) => (state.rulers = input.on),
    "view.tool": {
      validate: ({ input }: any) => ({ checked: input?.name === state.tool }),
      perform: ({ input }: any) => state.stuck ?? (state.tool = input.name),
    },
    "view.wipe": () => new Promise((_resolve, reject) => (state.fail = reject)),
    "file.send": () => new Promise((resolve) => (state.finish = resolve)),
  };
  start({ handlers });
  state.unbind = kit.bindRoot(app, document, { allow: ({ id }: any) => id !== "view.barred" });
  document.body.appendChild(kit.createPalette(app)).id = "palette";
}

async function change(page: Page, values: object) {
  await page.evaluate((given) => (Object.assign(state, given), kit.refresh(app)), values);
}

async function click(page: Page, selector: string) {
  await page.click(selector);
  await drawn(page);
}

const ticked = (page: Page) => page.locator("input:checked").evaluateAll((all) => all.map(({ id }) => id));

describe("a control", () => {
  test("shows that it is checked in the way that suits it, and gives the markup back", async () => {
    const { page } = await open(
      `<main><h1>View</h1><button data-action="view.grid"></button>
      <button role="switch" aria-checked="false" data-action="view.grid"></button>
      <div role="menu"><div role="menuitemradio" tabindex="0" data-action="view.tool(name: hand)">Hand</div>
      <div role="menuitem" tabindex="0" data-action="view.grid"></div></div>
      <button aria-pressed="mixed" data-action="file.back"></button>
      <button data-action="view.barred"></button>
      <div data-untrusted><button data-action="view.grid">Theirs</button></div></main>`,
      setup,
    );
    const marks = () =>
      page
        .locator("[data-action]")
        .evaluateAll((all) => all.map((each) => `${each.ariaPressed ?? ""}/${each.ariaChecked ?? ""}`));
    expect(await marks()).toEqual(["false/", "/false", "/false", "/", "mixed/", "/", "/"]);
    await click(page, "[role=switch]");
    await click(page, "[role=menuitemradio]");
    expect(await marks()).toEqual(["true/", "/true", "/true", "/", "mixed/", "/", "/"]);
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.evaluate(() => state.unbind());
    expect(await marks()).toEqual(["/", "/false", "/", "/", "mixed/", "/", "/"]);
  });

  test("that is a checkbox shows the action's state, whatever became of the click", async () => {
    const { page } = await open(
      `<input type="checkbox" id="grid" data-action="view.grid" checked>
      <input type="checkbox" id="wipe" data-action="view.wipe">`,
      setup,
    );
    expect(await ticked(page)).toEqual([]);
    await click(page, "#grid");
    expect(await ticked(page)).toEqual(["grid", "wipe"]);
    await change(page, { stuck: true });
    await click(page, "#grid");
    expect(await ticked(page)).toEqual(["grid", "wipe"]);

    // The state moves on during the call, so the box must not go back to how it was.
    await click(page, "#wipe");
    await change(page, { grid: false });
    await page.evaluate(() => state.fail(new Error("Offline")));
    await drawn(page);
    expect(await ticked(page)).toEqual([]);
  });

  test("that is a checkbox sends the user's choice, though the page is redrawn during the click", async () => {
    const { page } = await open(
      `<input type="checkbox" id="box" name="on" data-action="view.rulers">`,
      setup,
    );
    await page.evaluate(() => addEventListener("click", () => kit.refresh(app)));
    await click(page, "#box");
    expect([await ticked(page), await page.evaluate(() => state.rulers)]).toEqual([["box"], true]);
  });

  test("that is a radio is checked by its arguments or by its value", async () => {
    const { page } = await open(
      `<input type="radio" id="pen" name="a" data-action="view.tool(name: pen)">
      <input type="radio" id="hand" name="a" data-action="view.tool(name: hand)">
      <input type="radio" id="pen2" name="name" value="pen" data-action="view.tool">
      <input type="radio" id="hand2" name="name" value="hand" data-action="view.tool">
      <input type="radio" id="on" name="on" value="true" data-action="view.rulers">
      <input type="radio" id="off" name="on" value="false" data-action="view.rulers">`,
      setup,
    );
    expect(await ticked(page)).toEqual(["pen", "pen2", "off"]);
    for (const id of ["#hand2", "#on"]) await click(page, id);
    expect(await ticked(page)).toEqual(["hand", "hand2", "on"]);
    await change(page, { stuck: true });
    await click(page, "#pen");
    expect(await ticked(page)).toEqual(["hand", "hand2", "on"]);
  });

  test("is busy while its action runs, and has the reason that it cannot", async () => {
    const { page } = await open(
      `<button id="send" data-action="file.send"></button><form data-action="file.send"></form>
      <button id="group" data-action="view.group"></button>`,
      setup,
    );
    await click(page, "#send");
    await page.evaluate(() => document.body.append($("#send").cloneNode(true)));
    expect(await page.locator("[aria-busy=true]").count()).toBe(3);
    await page.evaluate(() => state.finish());
    await drawn(page);
    expect(await page.locator("[aria-busy]").count()).toBe(0);
    expect(await page.getAttribute("#group", "data-action-reason")).toBe("Select two or more");
  });
});

describe("the palette", () => {
  async function openPalette(options = {}) {
    const { page } = await open("<main><h1>View</h1></main>", setup, options);
    await change(page, { grid: true });
    await page.keyboard.press("Control+k");
    return page;
  }
  const sections = (page: Page) =>
    page
      .getByRole("group")
      .evaluateAll((all) =>
        all.map((group) => [
          group.ariaLabel,
          ...[...group.querySelectorAll("[part=title]")].map((title) => title.textContent),
        ]),
      );

  test("groups by category or feature, between the recent and the unavailable", async () => {
    const page = await openPalette();
    await find(page, "take");
    await page.keyboard.press("Enter");
    await page.keyboard.press("Control+k");
    expect(await sections(page)).toEqual([
      ["Recent", "Take snapshot"],
      ["View", "Show grid", "Show rulers", "Pick tool"],
      ["Arrange", "Bring to front", "Send to back"],
      ["File", "Send as new app"],
      ["Unavailable", "Group"],
    ]);
    expect(await page.getByRole("option").last().textContent()).toBe("GroupArrangeSelect two or more");
    for (let count = 0; count < 4; count++) await page.keyboard.press("ArrowDown");
    expect(await current(page)).toBe("Bring to front");
    await page.getByRole("option", { name: "Send to back" }).click();
    expect(await performed(page)).toEqual(["file.snapshot", "file.back"]);
  });

  test("ranks a keyword below a word of a title, and above gaps and descriptions", async () => {
    const page = await openPalette();
    expect(await find(page, "snap")).toEqual(["Take snapshot", "Show grid", "Send as new app"]);
    expect(await sections(page)).toEqual([]);
    expect(await find(page, "guide")).toEqual(["Show grid", "Send as new app"]);
    expect(await find(page, "arrange file")).toEqual(["Send to back"]);
  });

  test.each(["light", "dark"] as const)(
    "shows what is checked, and passes axe when %s",
    async (colorScheme) => {
      const page = await openPalette({
        colorScheme,
        css: ":root { color-scheme: light dark; background: Canvas }",
      });
      const checked = (value: boolean) =>
        page.locator(`[aria-checked=${value}] [part=title]`).allTextContents();
      expect([await checked(true), await checked(false)]).toEqual([["Show grid"], ["Show rulers"]]);
      await change(page, { rulers: true });
      expect(await checked(true)).toEqual(["Show grid", "Show rulers"]);
      expect(await accessibilityProblems(page)).toEqual([]);
    },
  );
});
