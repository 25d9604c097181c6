// What an open menu or palette acts on when the page changes under it, and what its forms show of a secret.

import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { usePages } from "./bound-page.js";
import { inputs, problems } from "./forms-page.js";
import { focusOf, item, walk } from "./menu-page.js";
import { choose, current, titles } from "./palette-page.js";

const open = usePages(
  `
types: { Bottle: { id: integer } }
context: { bottle: Bottle, plain: boolean }
features:
  cellar:
    actions:
      rate: { visible: "!plain" }
      drink: { input: { id: { type: integer, from: bottle.id } }, destructive: true }
      star: { needs: bottle }
      move: { needs: bottle, input: { rack: [top, middle, low] } }
      label: { needs: bottle, input: { text: string } }
  vault:
    actions:
      link:
        input:
          login: { type: "schema(./login.js#Login)", sensitive: true }
          card: { number: { type: string, sensitive: true } }
          born: { type: string, format: date, sensitive: true }
          pin: { type: number, sensitive: true }
          codes: { type: "string[]", sensitive: true }
          pem: { type: string, maxLength: 4000, sensitive: true }
      unlock: { input: { token: { type: string, sensitive: true } } }
      enrol: { input: { tokens: { type: "string[]", sensitive: true } } }
menus:
  row:
    - cellar.star
    - cellar.rate
    - { title: More, items: [cellar.rate] }
    - cellar.drink
`,
  {
    "login.ts": `export const Login = {
      "~standard": { version: 1, vendor: "test", validate: (value: unknown) => ({ value }) },
    } as const;`,
  },
);

const PAGE = `<main><p id="row" tabindex="0" data-action-menu="row">Bottle 2</p></main>`;

function setup() {
  Object.assign(state, { bottle: { id: 4 }, done: [] });
  const perform = ({ id, context }: any) => void state.done.push(`${id} ${context.bottle.id}`);
  const store = ({ input }: any) => void state.done.push(input);
  const saved = () => [{ value: "t1", title: "Work" }];
  start({
    handlers: {
      "cellar.rate": perform,
      "cellar.star": perform,
      "cellar.label": perform,
      "cellar.drink": (call: any) => (state.drink ?? perform)(call),
      "cellar.move": {
        validate: ({ input }: any) => (state.full && input?.rack === state.full ? { state: "hidden" } : {}),
        perform,
      },
      "vault.link": store,
      "vault.unlock": { choices: { token: saved }, perform: store },
      "vault.enrol": { choices: { tokens: saved }, perform: store },
    },
  });
  state.unprovide = kit.provideAt(app, $("#row"), () => ({ bottle: { id: 2 } }));
  kit.bindRoot(app, document);
  kit.bindMenus(app, document);
  document.body.appendChild(kit.createPalette(app)).id = "palette";
  $("#row").focus();
}

const done = (page: Page) => page.evaluate(() => state.done);
const removeRow = (page: Page) => page.evaluate(() => ($("#row").remove(), kit.refresh(app)));
const hideRate = (page: Page) => page.evaluate(() => ((state.plain = true), kit.refresh(app)));
const search = (page: Page, query: string) => page.evaluate((text) => $("#palette").show(text), query);
const highlighted = (page: Page) => page.locator("[aria-selected=true]").count();

const DROPPED = "That was not done, since what it was for has changed";

describe("once its row has gone, while the app selects another record", () => {
  test("the palette drops a destructive choice, however often it is made", async () => {
    const { page } = await open(PAGE, setup);
    await search(page, "drink");
    await removeRow(page);
    await walk(page, "Enter", "Enter");
    expect([await done(page), await page.getByRole("alert").textContent()]).toEqual([[], DROPPED]);
    await choose(page, "drink");
    expect(await done(page)).toEqual(["cellar.drink 4"]);
  });

  test("the palette that a failure brings back is still about that row", async () => {
    const { page } = await open(PAGE, setup);
    await page.evaluate(() => void (state.drink = () => ($("#row").remove(), JSON.parse("{"))));
    await choose(page, "drink");
    await page.keyboard.press("Enter");
    expect([await inputs(page), await page.getByRole("alert").textContent()]).toEqual([[{ id: 2 }], DROPPED]);
  });

  test("any other choice, a second list and a form keep their record", async () => {
    for (const [name, before, after] of [
      ["star", [], ["Enter"]],
      ["label", [], ["Enter", "x", "Enter"]],
      ["label", ["Enter", "x"], ["Enter"]],
      ["move", ["Enter"], ["Enter"]],
      ["move", ["Enter"], ["Escape", "Enter", "Enter"]],
    ] as const) {
      const { page } = await open(PAGE, setup);
      await search(page, name);
      await walk(page, ...before);
      await removeRow(page);
      await walk(page, ...after);
      expect(await done(page)).toEqual([`cellar.${name} 2`]);
    }
  });

  test("a menu's item keeps its record", async () => {
    const { page } = await open(PAGE, setup);
    await page.keyboard.press("Shift+F10");
    await page.evaluate(() => state.unprovide());
    await page.keyboard.press("Enter");
    expect(await done(page)).toEqual(["cellar.star 2"]);
  });
});

describe("when the highlighted item goes, Enter waits for the user to move", () => {
  test.each([
    ["a menu", ["ArrowDown"]],
    ["a submenu that goes with it", ["m", "ArrowRight"]],
  ])("in %s", async (_, keys) => {
    const { page } = await open(PAGE, setup);
    expect((await walk(page, "Shift+F10", ...keys)).at(-1)).toBe("Rate");
    await hideRate(page);
    await expect.poll(() => focusOf(page)).toBe("Drink");
    await walk(page, "Enter", "Space");
    expect(await done(page)).toEqual([]);
    expect(await item(page, "Drink").evaluate((it) => getComputedStyle(it).outlineStyle)).toBe("none");
    await walk(page, "ArrowDown", "Enter");
    expect(await done(page)).toEqual(["cellar.drink 2"]);
  });

  test("in the palette", async () => {
    const { page } = await open(PAGE, setup);
    await search(page, "");
    expect(await current(page)).toBe("Rate");
    await hideRate(page);
    await expect.poll(() => titles(page)).not.toContain("Rate");
    await removeRow(page);
    await page.keyboard.press("Enter");
    expect([await done(page), await highlighted(page)]).toEqual([[], 0]);
    await page.keyboard.type("star\n");
    expect(await done(page)).toEqual(["cellar.star 2"]);
  });

  test("in a second list, whose highlight stays with its value", async () => {
    const { page } = await open(PAGE, setup);
    async function fill(rack: string, left: string[]) {
      await page.evaluate((full) => ((state.full = full), kit.refresh(app)), rack);
      await expect.poll(() => titles(page)).toEqual(left);
    }
    await choose(page, "move");
    await fill("", ["Top", "Middle", "Low"]);
    await page.keyboard.press("ArrowDown");
    await fill("top", ["Middle", "Low"]);
    expect(await current(page)).toBe("Middle");
    await fill("middle", ["Top", "Low"]);
    await page.keyboard.press("Enter");
    expect([await done(page), await highlighted(page)]).toEqual([[], 0]);
  });
});

describe("a form hides what is typed", () => {
  const isHidden = (page: Page) =>
    page
      .locator("[part=control]")
      .evaluateAll((all) =>
        all.map((it) => getComputedStyle(it).getPropertyValue("-webkit-text-security") === "disc"),
      );

  test("into every kind of sensitive field, and still reads it", async () => {
    const { page } = await open(PAGE, setup);
    await choose(page, "link");
    const typed = { Login: '{"password":"p"}', Card: '{"number":"1"}', Born: "2000-01-31", Pin: "12" };
    for (const [label, text] of Object.entries({ ...typed, Codes: "a\nb", Pem: "c\nd" }))
      await page.getByLabel(label).fill(text);
    expect(await isHidden(page)).toEqual([true, true, true, true, true, true]);
    await page.keyboard.press("Control+Enter");
    expect(await problems(page)).toEqual([]);
    expect(await done(page)).toEqual([
      {
        login: { password: "p" },
        card: { number: "1" },
        born: "2000-01-31",
        pin: 12,
        codes: ["a", "b"],
        pem: "c\nd",
      },
    ]);
  });

  test("beside choices, whose titles stay readable", async () => {
    const { page } = await open(PAGE, setup);
    await choose(page, "unlock");
    await page.getByRole("option", { name: "Work" }).click();
    expect(await isHidden(page)).toEqual([false]);
    await page.getByRole("combobox").fill("hunter2");
    expect(await isHidden(page)).toEqual([true]);
    await page.keyboard.press("Enter");
    await choose(page, "enrol");
    await page.getByRole("option", { name: "Work" }).waitFor();
    await page.keyboard.type("hunter3\n");
    expect(await page.locator("[part=chip]").allTextContents()).toEqual(["••••"]);
    await page.keyboard.press("Control+Enter");
    expect(await done(page)).toEqual([{ token: "hunter2" }, { tokens: ["hunter3"] }]);
  });
});
