import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { focused, inputs, PAGE, problems, setup, useFormPages } from "./forms-page.js";
import { choose, current, isOpen, titles } from "./palette-page.js";

const open = useFormPages();

const alert = (page: Page) => page.locator("[part=alert]").textContent();

/** Makes handlers wait for `settle`. */
const holdCalls = (page: Page) =>
  page.evaluate(() => {
    state.perform = async ({ fail }: any) => {
      const name = await new Promise((resolve) => (state.settle = resolve));
      if (name === "focus") $("h1").appendChild(document.createElement("input")).focus();
      else if (name) fail(name);
    };
  });

const settle = (page: Page, name?: string) =>
  page.evaluate((given) => (state.settle(given), new Promise((resolve) => setTimeout(resolve))), name);

describe("fields", () => {
  test("have their titles and labels, and an action with a presenter from `presenters` is offered", async () => {
    const { page } = await open(PAGE, setup);
    await choose(page, "move note");
    expect(await page.locator("[part=label]").allTextContents()).toEqual([
      "New name",
      "Due (optional)",
      "Mode (optional)",
    ]);
    await page.keyboard.type("Draft");
    await page.getByLabel("Mode").selectOption({ label: "Keep the original" });
    await page.keyboard.press("Enter");
    expect(await inputs(page)).toEqual([{ name: "Draft", mode: "copy" }]);
    await page.evaluate(() => $("#palette").show("present"));
    expect(await titles(page)).toEqual(["Present slides"]);
  });

  test("of a format are the browser's own, with plain messages", async () => {
    const { page } = await open(PAGE, setup, { timezoneId: "America/St_Johns" });
    await choose(page, "plan");
    const types = await page.locator("[part=control]").evaluateAll((all) => all.map((it: any) => it.type));
    expect(types.slice(0, 5)).toEqual(["date", "datetime-local", "datetime-local", "email", "url"]);
    expect(await page.getByLabel("Until").inputValue()).toBe("2026-07-01T08:00:15");
    await page.keyboard.type("03");
    await page.getByLabel("Mail").fill("a@b");
    await page.getByLabel("Link").fill("example.com");
    await page.keyboard.press("Enter");
    expect(await problems(page)).toEqual([
      "Day must be a date",
      "Mail must be an email address",
      "Link must be a full address, such as https://example.com",
      "Days must have at least 1 item",
    ]);
    await page.getByLabel("Day (optional)").fill("2026-02-28");
    await page.getByLabel("At (optional)").fill("2026-01-31T09:30");
    await page.getByLabel("Mail").fill("a@example.com");
    await page.getByLabel("Link").fill("https://example.com/Größe");
    for (const name of ["wed", "Monday"])
      await page.getByRole("group", { name: "Days" }).getByLabel(name).check();
    await page.keyboard.press("Control+Enter");
    expect(await inputs(page)).toEqual([
      {
        day: "2026-02-28",
        at: "2026-01-31T09:30:00-03:30",
        until: "2026-07-01t10:30:15.250+00",
        mail: "a@example.com",
        link: "https://example.com/Gr%C3%B6%C3%9Fe",
        days: ["mon", "wed"],
      },
    ]);
  });
});

describe("a declared error in the palette", () => {
  test("shows beside its field, or for the whole form, or under the list", async () => {
    const { page } = await open(PAGE, setup);
    await page.evaluate(
      () => void (state.perform = ({ fail, input }: any) => fail(input?.name ?? "offline")),
    );
    await choose(page, "move note");
    await page.keyboard.type("taken");
    await page.getByRole("button", { name: "Run" }).click();
    expect([await problems(page), await alert(page), await focused(page)]).toEqual([
      ["That name is taken"],
      "",
      "New name",
    ]);
    expect(await page.getByLabel("New name").inputValue()).toBe("taken");
    await page.getByLabel("New name").fill("locked");
    await page.keyboard.press("Enter");
    expect([await problems(page), await alert(page)]).toEqual([[], "The folder is locked"]);

    await page.evaluate(() => $("#palette").show());
    await page.getByRole("option", { name: "Sync now" }).click();
    expect([await current(page), await alert(page)]).toEqual(["Sync now", "You are offline"]);
  });

  test("may come late: the form waits, runs once, and closes when the action succeeds", async () => {
    const { page } = await open(PAGE, setup);
    await holdCalls(page);
    await choose(page, "move note");
    await page.keyboard.type("Draft\n\n");
    expect([await isOpen(page), await focused(page)]).toEqual([true, "Running…"]);
    await settle(page, "taken");
    expect([await problems(page), await focused(page)]).toEqual([["That name is taken"], "New name"]);
    expect(await page.locator("dialog:modal").count()).toBe(1);
    await page.keyboard.type("2\n");
    await settle(page);
    expect([await isOpen(page), await focused(page)]).toEqual([false, "editor"]);
    expect((await inputs(page)).map(({ name }) => name)).toEqual(["Draft", "Draft2"]);
  });

  test("does not keep a slow handler from moving the focus", async () => {
    const { page } = await open(PAGE, setup);
    await holdCalls(page);
    await choose(page, "move note");
    await page.keyboard.type("Draft\n");
    await settle(page, "focus");
    expect([await isOpen(page), await page.locator("h1 input:focus").count()]).toEqual([false, 1]);
  });

  test("does not interrupt a user who has moved on, and is there when the form next opens", async () => {
    const { page } = await open(PAGE, setup);
    await holdCalls(page);
    for (const name of ["taken", "locked"]) {
      await choose(page, "move note");
      await page.keyboard.type("ab\n");
      if (name === "taken") await page.keyboard.press("Escape");
      else await page.click("#editor");
      await settle(page, name);
      expect([await isOpen(page), await focused(page)]).toEqual([false, "editor"]);
      await choose(page, "move note");
      expect([await problems(page), await alert(page)]).toEqual(
        name === "taken" ? [["That name is taken"], ""] : [[], "The folder is locked"],
      );
    }
  });

  test("brings the list back for an action without a form, unless a click was for something else", async () => {
    const { page } = await open(PAGE, setup);
    await holdCalls(page);
    for (const [query, clicks, wanted] of [
      ["sync", false, "You are offline"],
      ["sync", true, ""],
      ["wipe", true, "You are offline"],
    ] as const) {
      await choose(page, query);
      if (clicks) await page.click("h1");
      await settle(page, "offline");
      expect([await isOpen(page), await alert(page)]).toEqual([!!wanted, wanted]);
    }
  });
});

describe("a bound form", () => {
  const invalid = (page: Page) =>
    page.locator("form :invalid").evaluateAll((all) => all.map((it: any) => [it.id, it.validationMessage]));

  test("shows a declared error at its field, or else at its button, and can be sent again", async () => {
    const { page } = await open(
      `<form data-action="notes.move"><input id="name" name="name" value="Draft"><button id="go">Go</button></form>`,
      setup,
    );
    await holdCalls(page);
    await page.click("#go");
    await settle(page, "taken");
    expect([await invalid(page), await focused(page)]).toEqual([[["name", "That name is taken"]], "name"]);
    await page.keyboard.press("Enter");
    await settle(page, "locked");
    expect(await invalid(page)).toEqual([["go", "The folder is locked"]]);
    await page.click("#go");
    await settle(page);
    expect([await invalid(page), (await inputs(page)).length]).toEqual([[], 3]);
  });

  test("words an issue with titles and labels, and gives a local time its offset", async () => {
    const { page } = await open(
      `<form data-action="notes.plan"><input id="days" name="days" value="sun">
      <input type="datetime-local" name="at" value="2026-03-29T02:30"><input type="datetime-local" name="until"></form>`,
      setup,
      { timezoneId: "Europe/Berlin" },
    );
    await page.evaluate(() => $("form").requestSubmit());
    expect(await invalid(page)).toEqual([["days", 'Days #1 must be "Monday" or "Tuesday" or "wed"']]);
    await page.fill("#days", "mon");
    await page.evaluate(() => $("form").requestSubmit());
    // The clocks skip that hour.
    expect(await inputs(page)).toMatchObject([{ at: "2026-03-29T03:30:00+02:00" }]);
  });
});
