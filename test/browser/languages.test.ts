import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { FILES, focused, MANIFEST, PAGE, problems, setup, useFormPages } from "./forms-page.js";
import { choose, find } from "./palette-page.js";

const open = useFormPages();

const listed: Record<string, string> = JSON.parse(
  createProject({ ...FILES, "actions.yaml": MANIFEST }).cli(["messages"]).stdout,
);

/** Texts with no Latin letter, but for their placeholders. */
const MARKED = Object.fromEntries(
  Object.entries(listed).map(([key, text], index) => [
    key,
    [`ж${index}`, ...(text.match(/\{\w+\}/g) ?? [])].join(" "),
  ]),
);

const speak = (page: Page, messages: Record<string, string>, locale = "en") =>
  page.evaluate(
    (given) => {
      state.keys ??= new Set();
      state.locale = given.locale;
      state.translate = (key: string) => (state.keys.add(key), given.messages[key]);
      kit.refresh(app);
    },
    { messages, locale },
  );

/** The Latin words in the page's texts, and in all that is read out or shown on request. */
const wordsLeft = (page: Page) =>
  page.evaluate(() => {
    const names = ["aria-label", "aria-description", "title", "placeholder", "data-action-reason"];
    const textsIn = (node: any): string[] => [
      node.nodeValue,
      node.validity?.customError && node.validationMessage,
      ...names.map((name) => node.getAttribute?.(name)),
      ...[...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])]
        .filter((it) => !it.hidden)
        .flatMap(textsIn),
    ];
    return textsIn(document.body).filter((text) => text && /[a-z]/i.test(text));
  });

test("with every listed text replaced, no English is left, even in what was open before", async () => {
  const { page } = await open(
    `<main><button id="print" data-action="print.start"><span data-action-label></span><kbd data-action-shortcut></kbd></button>
    <button data-action="notes.sync">Sync now</button><button id="more" data-action-menu="main">…</button>
    <div role="menubar" data-action-menu="main"></div>
    <form id="tune" data-action="notes.tune" lang="de"><input name="weight" value="1,000"><input name="ids" value="?"></form>
    <form id="move" data-action="notes.move"><input name="name" value="12"></form></main>`,
    setup,
  );
  await page.evaluate(() => {
    state.answers = {
      folder: [],
      owner: [],
      size: [],
      tags: [1, 2, 3].map((n) => ({ value: `${n}`, title: `${n}` })),
    };
    state.perform = ({ fail, input }: any) => fail(input ? "taken" : "offline");
  });
  const scenes: Record<string, () => Promise<unknown>> = {
    "Weight could be 1000 or 1: write one of these": () => page.evaluate(() => $("#tune").requestSubmit()),
    "That name is taken": () => page.evaluate(() => $("#move").requestSubmit()),
    "Ctrl+Shift+PgUp": async () => {
      await page.click("#more");
      for (const key of ["End", "ArrowRight"]) await page.keyboard.press(key);
    },
    "Search commands": () => page.evaluate(() => $("#palette").show()),
    "No matching commands": () => find(page, "000"),
    "You are offline": () => choose(page, "sync"),
    "Requires Pro plan": () => choose(page, "print"),
    "New name must be at least 2 characters long": async () => {
      await choose(page, "move note");
      await page.keyboard.type("1\n");
    },
    "Keep the original": () => page.keyboard.type("2\n"),
    "Days must have at least 1 item": async () => {
      await choose(page, "plan");
      await page.keyboard.press("Control+Enter");
    },
    "Raw must be valid JSON": async () => {
      await choose(page, "tune");
      for (const [label, text] of Object.entries({ Weight: "10", Ids: "?", Raw: "{" }))
        await page.locator("#palette").getByLabel(label).fill(text);
      await page.keyboard.press("Control+Enter");
    },
    "Remove 1": async () => {
      await choose(page, "file away", "Shift+Enter");
      for (const key of ["Tab", "Tab", "1", "Enter"]) await page.keyboard.press(key);
    },
  };
  for (const [english, setScene] of Object.entries(scenes)) {
    await setScene();
    expect(await wordsLeft(page)).toContain(english);
    await speak(page, MARKED);
    expect([english, await wordsLeft(page)]).toEqual([english, []]);
    await speak(page, {});
    expect(await wordsLeft(page)).toContain(english);
  }
  const asked: string[] = await page.evaluate(() => [...state.keys]);
  expect(asked.filter((key) => !Object.hasOwn(listed, key))).toEqual([]);
  expect(await page.getAttribute("#print", "aria-keyshortcuts")).toBe("Control+Delete");
});

test("a change of language keeps the focus, the open submenu and what was entered", async () => {
  const { page } = await open(`<button id="more" data-action-menu="main">More</button>`, setup);
  await page.click("#more");
  for (const key of ["End", "ArrowRight"]) await page.keyboard.press(key);
  await speak(page, { "menu:main.More things": "Mehr", "key:Ctrl": "Strg", "key:PageUp": "Bild auf" });
  const item = page.getByRole("menu", { name: "Mehr" }).locator(":focus");
  expect(await item.locator("kbd").textContent()).toBe("Strg+Shift+Bild auf");
  expect(await item.getAttribute("aria-keyshortcuts")).toBe("Control+Shift+PageUp");

  await page.evaluate(() => $("#palette").show("move note"));
  expect(await page.locator("[role=option] kbd").allTextContents()).toEqual(["Strg+Shift+Bild auf"]);
  await choose(page, "tune");
  await page.keyboard.type("10\n");
  await speak(
    page,
    { "notes.tune.input.weight.title": "Gewicht", "issue:maximum": "ist über {limit}" },
    "de",
  );
  expect([await problems(page), await focused(page), await page.getByLabel("Gewicht").inputValue()]).toEqual([
    ["Gewicht ist über 9,5"],
    "Gewicht",
    "10",
  ]);
});

test("the palette searches the translated texts, and counts by the plural rules", async () => {
  const { page } = await open(PAGE, setup);
  const forms = { one: "polecenie", few: "polecenia", many: "poleceń", other: "polecenia" };
  await speak(
    page,
    {
      ...Object.fromEntries(
        Object.entries(forms).map(([form, word]) => [`palette:results.${form}`, `{count} ${word}`]),
      ),
      "notes.move.keywords": "odłóż, schowaj",
      "notes.move.description": "Przenosi notatkę",
      "category:Cloud": "Chmura",
      "feature:print.title": "Drukowanie",
      "notes.file.title": "Chmury",
    },
    "pl",
  );
  await page.evaluate(() => $("#palette").show());
  for (const [query, found, count] of [
    ["odloz", ["Move note"], "1 polecenie"],
    ["przenosi", ["Move note"], "1 polecenie"],
    ["drukow", ["Print it"], "1 polecenie"],
    ["chmur", ["Chmury", "Sync now"], "2 polecenia"],
    ["shelve", [], "0 poleceń"],
  ] as const)
    expect([await find(page, query), await page.locator("[part=count]").textContent()]).toEqual([
      found,
      count,
    ]);
});

test("the palette's options come before the language", async () => {
  const { page } = await open(PAGE, setup);
  await speak(page, MARKED);
  await page.evaluate(() => {
    const labels = { placeholder: "Mine", results: (count: number) => `My ${count}` };
    $("#palette").options = { labels, explain: () => "My reason" };
    $("#palette").show();
  });
  expect(new Set(await wordsLeft(page))).toEqual(new Set(["Notes", "Editor", "Mine", "My 9", "My reason"]));
});

test("formatShortcut and the keymap's storage speak the language", async () => {
  const { page } = await open(PAGE, setup);
  await speak(page, { "key:Ctrl": "Strg", "key:Space": "Leertaste", "keymap:unreadable": "Unlesbar" });
  const said = await page.evaluate(() => {
    localStorage.setItem("actions-gen.keymap", "{");
    kit.persistKeymap(app, { onError: (error: any) => (state.explanation = error.explanation) });
    const format = (...rest: unknown[]) => kit.formatShortcut("Mod+Space", ...rest);
    return [format(undefined, app), format("mac", app), format("linux"), state.explanation];
  });
  expect(said).toEqual(["Strg+Leertaste", "⌘Leertaste", "Ctrl+Space", "Unlesbar"]);
});

test("a menu in a frame has its styles", async () => {
  const { page } = await open(`<iframe></iframe><button data-action-menu="main">Outer</button>`, setup);
  await page.evaluate(() => {
    const { contentDocument } = $("iframe");
    add(contentDocument.body, "button", { "data-action-menu": "main" }, "Inner");
    kit.bindMenus(app, contentDocument);
  });
  for (const scope of [page, page.frameLocator("iframe")]) {
    await scope.getByRole("button").click();
    const item = scope.getByRole("menuitem", { name: "Sync now" });
    expect(await item.evaluate((it) => getComputedStyle(it).display)).toBe("grid");
    await page.keyboard.press("Escape");
  }
});
