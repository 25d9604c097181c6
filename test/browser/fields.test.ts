import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { takeCalls, usePages } from "./bound-page.js";

const open = usePages(
  `
features:
  f:
    actions:
      attach: { input: { one?: "./own.js#Upload", many?: "unknown[]", name?: string } }
      set: { input: { on?: boolean, size?: [s, m, l], level?: integer } }
      order: { input: { count?: { type: integer, maximum: 5000 }, weight?: number, note?: string } }
      pick: { input: { ids?: "integer[]", on?: boolean } }
      weigh: { title: Weigh, input: { weight: { type: number, default: 1.125 }, count?: integer, all?: "number[]" } }
      size: { title: Größe ändern }
      connect: { title: Połącz }
      work: { title: Œuvre }
      branch: { title: Branch }
      browse: { title: Browse recent and archived changes }
      pull: { title: Open Pull Request }
      preview: { title: Open Preview }
      project: { title: Open Project }
      hebrew: { title: שָׁלוֹם }
      greek: { title: Οδός }
      kana: { title: ダウンロード }
`,
  { "own.ts": "export type Upload = File;" },
);

const inputs = async (page: Page) => (await takeCalls(page)).map(({ input }) => input);

test("a file field gives its files, or their names where text is declared", async () => {
  const { page } = await open(
    `<form data-action="f.attach"><input type="file" name="one">
    <input type="file" name="many" multiple><input type="file" name="name"><button>Go</button></form>`,
    () => {
      kit.bindRoot(start({ handlers: { "f.attach": ({ input }: any) => (state.input = input) } }), document);
    },
  );
  await page.click("button");
  expect(await inputs(page)).toEqual([{ many: [] }]);
  const file = (name: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(`in ${name}`) });
  await page.setInputFiles("[name=one]", file("a.txt"));
  await page.setInputFiles("[name=many]", [file("b.txt"), file("c.txt")]);
  await page.setInputFiles("[name=name]", file("d.txt"));
  await page.click("button");
  const got = await page.evaluate(() => {
    const { one, many, name } = state.input;
    return Promise.all([one.text(), ...many.map((each: File) => each.text()), name]);
  });
  expect(got).toEqual(["in a.txt", "in b.txt", "in c.txt", "d.txt"]);
});

const CHOICES = `<input type="checkbox" name="on" data-action="f.set">
  ${["s", "m", "l"].map((size) => `<input type="radio" name="size" value="${size}" data-action="f.set">`).join("")}
  <select name="size" data-action="f.set"><option>s</option><option>m</option><option>l</option></select>
  <input type="range" name="level" value="3" data-action="f.set">`;

const startChoices = () => void kit.bindRoot(start({ handlers: { "f.set": () => state.set?.() } }), document);

const shown = (page: Page) =>
  page.evaluate(() => [
    $("input").checked,
    $("[type=radio]:checked")?.value,
    $("select").value,
    $("[type=range]").value,
  ]);

test("a choice that the app does not take goes back to the last that it took", async () => {
  const { page } = await open(CHOICES, startChoices);
  async function choose(size: string) {
    await page.click("[type=checkbox]");
    await page.click(`[value=${size}]`);
    await page.selectOption("select", size);
    await page.press("[type=range]", "ArrowRight");
  }
  await choose("m");
  expect(await shown(page)).toEqual([true, "m", "m", "4"]);
  await page.evaluate(() => void (state.set = () => Promise.reject(new Error("Offline"))));
  await choose("l");
  expect(await shown(page)).toEqual([true, "m", "m", "4"]);
  await page.evaluate(() => void ($("[value=l]").value = "huge"));
  await page.click("[value=huge]");
  expect([await shown(page), await page.evaluate(() => refusals.length)]).toEqual([[true, "m", "m", "4"], 1]);
});

test("of choices that overlap, the one that was taken stays", async () => {
  const { page } = await open(CHOICES, startChoices);
  await page.evaluate(() => {
    state.waiting = [];
    state.set = () => new Promise((resolve, reject) => state.waiting.push({ resolve, reject }));
  });
  for (const size of ["s", "m", "l"]) await page.click(`[value=${size}]`);
  await page.evaluate(() =>
    state.waiting.forEach((call: any, index: number) => (index === 1 ? call.resolve() : call.reject())),
  );
  expect((await shown(page))[1]).toBe("m");
});

const ORDER = `<form data-action="f.order" lang="de"><label>Count: <input name="count"></label>
  <input name="weight"><input name="note" value="1,5"><button>Go</button></form>`;

test("a form shows an issue at its field, until the user goes on", async () => {
  const { page } = await open(ORDER);
  const problem = () => page.evaluate(() => (document.activeElement as HTMLInputElement).validationMessage);
  await page.fill("[name=count]", "5001");
  await page.click("button");
  expect(await problem()).toBe("Count must be at most 5000");
  await page.evaluate(() => void ($("[name=count]").value = "5 000"));
  await page.click("button");
  await page.fill("[name=weight]", "1,500");
  await page.keyboard.press("Enter");
  expect(await problem()).toBe("Weight could be 1500 or 1,5: write one of these");
  await page.fill("[name=weight]", "1,5");
  await page.keyboard.press("Enter");
  expect(await inputs(page)).toEqual([
    { count: 5000, note: "1,5" },
    { count: 5000, weight: 1.5, note: "1,5" },
  ]);
});

test("a script can correct a refused form and submit it, and the browser still checks", async () => {
  const { page } = await open(ORDER);
  const submit = (count: string) =>
    page.evaluate((value) => {
      Object.assign($("[name=count]"), { value, required: true });
      $("form").requestSubmit();
    }, count);
  for (const count of ["5001", "3", "5001", ""]) await submit(count);
  expect(await inputs(page)).toEqual([{ count: 3, note: "1,5" }]);
  expect(await page.getAttribute("form", "novalidate")).toBe(null);
});

test("a form reads a plain number alike in every language, and refuses an unclear one", async () => {
  const { page } = await open(ORDER);
  for (const [name, typed, wanted] of [
    ["count", "1.000", 1],
    ["count", "1,000", "Count could be 1000 or 1: write one of these"],
    ["count", "1.500", "Count could be 1500 or 1,5: write one of these"],
    ["weight", "1.500", 1.5],
    ["weight", "1,125", "Weight could be 1125 or 1,1250: write one of these"],
    ["weight", "1,1250", 1.125],
    ["weight", "0,125", 0.125],
    ["weight", "1.234,5", 1234.5],
  ] as const) {
    const field = page.locator(`[name=${name}]`);
    await field.fill(typed);
    await field.press("Enter");
    const problem = await field.evaluate((it: HTMLInputElement) => it.validationMessage);
    const [input] = (await inputs(page)) as Record<string, unknown>[];
    expect([typed, input?.[name] ?? problem]).toEqual([typed, wanted]);
    await field.fill("");
  }
});

test("a form may spell lists and booleans as a query does", async () => {
  const { page } =
    await open(`<form data-action="f.pick"><input name="ids[]" value="1"><input name="ids[]" value="2">
    <input type="hidden" name="on" value="0"><input type="checkbox" name="on" value="1" checked></form>
    <form data-action="f.pick"><input name="ids[10]" value="4"><input name="ids[2]" value="3">
    <input type="hidden" name="on" value="0"><input type="checkbox" name="on" value="1"></form>`);
  await page.evaluate(() => [...document.forms].forEach((form) => form.requestSubmit()));
  expect(await inputs(page)).toEqual([
    { ids: [1, 2], on: true },
    { ids: [3, 4], on: false },
  ]);
});

function startPalette() {
  kit.bindRoot(start(), document);
  state.palette = document.body.appendChild(kit.createPalette(app));
}

test("the palette reads a number as the page's language writes it", async () => {
  const { page } = await open("", startPalette);
  const cases = [
    ["de", undefined, 1.125],
    ["de", "1,5", 1.5],
    ["de", "1.5", 1.5],
    ["de", "0.125", 0.125],
    ["de", "-,5", -0.5],
    ["de", "1.234,5", 1234.5],
    ["de", "1.500", "Weight could be 1500 or 1,5: write one of these"],
    ["de", "1,2,3", "Weight must be a number"],
    ["de-CH", "1’234.5", 1234.5],
    ["fr", "−1 234,5", -1234.5],
    ["en", "1,500", 1500],
    ["en", "1,5", "Weight must be a number"],
    ["en", "1e3", 1000],
    ["hi", "१,२३,४५६.५", 123456.5],
    ["ar-EG", "١٫٥", 1.5],
    ["ja", "１．５", 1.5],
  ] as const;
  const read = await page.evaluate(
    (all) =>
      all.map(([lang, typed]) => {
        document.documentElement.lang = lang;
        state.palette.options = {};
        state.palette.show("weigh");
        const inside = (selector: string) => state.palette.shadowRoot.querySelector(selector);
        inside("input").dispatchEvent(
          new KeyboardEvent("keydown", { key: "Enter", shiftKey: true, bubbles: true }),
        );
        if (typed) inside("form input").value = typed;
        inside("form").requestSubmit();
        const result = calls.pop()?.input.weight ?? inside("[part=problem]").textContent;
        state.palette.close();
        return result;
      }),
    cases,
  );
  expect(read).toEqual(cases.map(([, , wanted]) => wanted));
});

test("the palette finds a title typed without its letters, with a slip, or by initials", async () => {
  const { page } = await open("", startPalette);
  const marked = {
    grosse: "[Größe] ändern",
    "GRÖSSE and": "[Größe] [änd]ern",
    groesse: "[Größe] ändern",
    polacz: "[Połącz]",
    oeuvre: "[Œuvre]",
    brnach: "[Branch]",
    bramch: "[Branch]",
    brannch: "[Branch]",
    "open pr": "[Open] [P]ull [R]equest",
    "open pre": "[Open] [Pre]view",
    שלום: "[שָׁלוֹם]",
    οδοσ: "[Οδός]",
    だうん: "[ダウン]ロード",
  };
  const found = await page.evaluate(
    (queries) =>
      queries.map((query) => {
        state.palette.show(query);
        const pieces = [...(state.palette.shadowRoot.querySelector("[part=title]")?.childNodes ?? [])];
        return pieces
          .map(({ nodeName, textContent }) => (nodeName === "MARK" ? `[${textContent}]` : textContent))
          .join("");
      }),
    Object.keys(marked),
  );
  expect(found).toEqual(Object.values(marked));
});

test("the palette and the inspector work without what jsdom lacks", async () => {
  const { page, problems } = await open("", () => {
    Reflect.deleteProperty(CSSStyleSheet.prototype, "replaceSync");
    Reflect.deleteProperty(ShadowRoot.prototype, "adoptedStyleSheets");
    for (const name of ["part", "scrollIntoView", "checkVisibility"])
      Reflect.deleteProperty(Element.prototype, name);
    for (const name of ["showModal", "close"]) Reflect.deleteProperty(HTMLDialogElement.prototype, name);
    kit.mountInspector(start()).open();
    document.body.appendChild(kit.createPalette(app)).show("open");
  });
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  expect((await takeCalls(page)).map(({ id }) => id)).toEqual(["f.project"]);
  expect(await page.locator("style").count()).toBe(2);
  // The test page's policy forbids the two style elements, and jsdom has no policy.
  expect(problems.splice(0).filter((problem) => !/style/.test(problem))).toEqual([]);
});
