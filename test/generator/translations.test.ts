import { explain } from "actions-gen/runtime";
import i18next from "i18next";
import { describe, expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { filesOf } from "../support/docs.js";
import { createProject } from "../support/project.js";

const project = createProject(filesOf("docs/guides/languages.md"));
project.link("i18next");
const generated = await project.load();
const original: Record<string, string> = JSON.parse((await project.run(["messages"])).stdout);
const withoutOnes = Object.fromEntries(Object.entries(original).filter(([key]) => !key.endsWith(".one")));

function nested(table: Record<string, string>) {
  const root: any = {};
  for (const [key, text] of Object.entries(table)) {
    const names = key.split(".");
    names.slice(0, -1).reduce((object, name) => (object[name] ??= {}), root)[names.at(-1)!] = text;
  }
  return root;
}

/** What `messages --check` says of one file, as `severity code: message`. */
async function check(name: string, content: object | string, ...flags: string[]) {
  project.write({ [name]: typeof content === "string" ? content : JSON.stringify(content) });
  const { stdout } = await project.run(["messages", "--format", "json", "--check", name, ...flags]);
  return JSON.parse(stdout).diagnostics.map(
    ({ severity, code, message }: any) => `${severity} ${code}: ${message}`,
  );
}

const tooFew = (app: any, limit: number) =>
  explain(app, { path: [], message: "", code: "minItems", values: { limit } });

describe("a file's language", () => {
  test.each([
    "locales/ja/translation.json",
    "_locales/zh_TW/messages.json",
    "ja/LC_MESSAGES/app.json",
    "ja/nav.json",
    "ja/src/app.json",
    "ja.lproj/app.json",
    "zh-Hant-TW.json",
    "zh-cn.json",
    "yue.json",
    "ko.messages.json",
    "it/messages_ja.json",
  ])("%s needs no form for one", async (name) => {
    expect(await check(name, withoutOnes)).toEqual([]);
  });

  test.each(["sr-Latn-RS.json", "sr_RS@latin.json", "app-sr-Latn.json"])(
    "%s takes a form for few",
    async (name) => {
      expect(await check(name, original)).toContainEqual(
        expect.stringMatching(/^warning .*"issue:minItems.few"/),
      );
    },
  );

  test("--locale names it, whatever the file is called", async () => {
    expect(await check("a/b/japanese.json", withoutOnes)).toContainEqual(
      expect.stringMatching(/^error .*--locale/),
    );
    expect(await check("ru.json", withoutOnes, "--locale", "ja_JP")).toEqual([]);
    for (const locale of ["japanese", "x", ""])
      expect(await check("ja.json", original, "--locale", locale)).toEqual([
        expect.stringContaining("not a known one"),
      ]);
    expect(await project.run(["messages", "--locale", "ja"])).toMatchObject({ status: 2, stdout: "" });
  });
});

test.each([
  ["ru", "one", /^warning .*1 and 21\.$/],
  ["fr", "one", /^warning .*0 and 1\.$/],
  ["sl", "two", /^warning .*2 and 102\.$/],
  ["lv", "zero", /^warning .*0 and 10\.$/],
  ["ru", "few", /^error .*lacks \{count\}/],
  ["de", "one", /^$/],
  ["pt-PT", "one", /^$/],
  ["ar", "two", /^$/],
  ["cy", "few", /^$/],
])("in %s, a form for %s without its number gets %s", async (tag, form, said) => {
  const found = await check(`${tag}.json`, { ...original, [`issue:minItems.${form}`]: "some" });
  expect(found.filter((line: string) => line.includes("broken-placeholder")).join("\n")).toMatch(said);
});

describe("a file that the app shares", () => {
  const own = {
    welcome: "Hallo",
    days: ["Mo"],
    limit: 3,
    "home:title": "Start",
    "settings.profile.title": "Profil",
  };
  const stale = (key: string) => expect.stringMatching(`^error stale-message: .* key "${key}"`);

  test("may be nested, and hold the app's own keys", async () => {
    const texts = { ...original, "notes.empty": "Keine Notizen", "notes.rename.hint": "{{name}}" };
    expect(await check("de.json", { ...texts, ...own })).toEqual([]);
    expect(await check("de.json", { ...nested(texts), ...own })).toEqual([]);
  });

  test("still has its stale, misspelt and missing keys found", async () => {
    const { "notes.rename.title": _, ...rest } = original;
    const wrong = { ...rest, "notes.gone.title": "Weg", "notes.rename.titel": "Neu", "issue:gone": "Weg" };
    expect((await check("de.json", { ...nested(wrong), ...own })).sort()).toEqual([
      expect.stringContaining('"notes.rename.title" is missing'),
      ...["issue:gone", "notes.gone.title", "notes.rename.titel"].map(stale),
    ]);
  });

  test("a key that looks like an action's is stale in a file of ours alone, unless --own claims it", async () => {
    const texts = { ...original, "gone.away.title": "Weg" };
    expect(await check("de.json", texts)).toEqual([stale("gone.away.title")]);
    expect(await check("de.json", texts, "--own", "gone.")).toEqual([]);
  });

  test("a text or an object that hides another is refused", async () => {
    const text = JSON.stringify(nested(original));
    for (const extra of ['"notes": {}', '"notes.rename.title": "Neu"'])
      expect(await check("de.json", `${text.slice(0, -1)},${extra}}`)).toEqual([
        expect.stringContaining("is here twice"),
      ]);
  });

  test("--out does not write over the app's keys", async () => {
    const text = JSON.stringify({ ...original, welcome: "Hello" });
    project.write({ "en.json": text });
    expect((await project.run(["messages", "--out", "en.json"])).status).toBe(1);
    expect(project.read("en.json")).toBe(text);
  });
});

describe("a running app", () => {
  const russian = {
    "notes.rename.title": "Переименовать",
    "issue:minItems.one": "{count} штука",
    "issue:minItems.few": "{count} штуки",
    "issue:minItems.other": "{count} штук",
  };
  const wordsOf = (app: any) => [
    app.validate(generated.actions.notes.rename).title,
    ...[21, 2, 5].map((count) => tooFew(app, count)),
  ];
  const expected = ["Переименовать", "21 штука", "2 штуки", "5 штук"];

  test.each(["ru_RU", "ru_RU.UTF-8", "ru_Cyrl_RU", "ru_RU@euro", "ru-RU,en;q=0.5", " ru "])(
    "takes the locale %j",
    (locale) => {
      const { app } = startApp(generated, { messages: russian, locale });
      expect(wordsOf(app)).toEqual(expected);
      expect(explain(app, { path: [], message: "", code: "minimum", values: { limit: 1.5 } })).toContain(
        "1,5",
      );
    },
  );

  test("takes a nested table", () => {
    expect(wordsOf(startApp(generated, { messages: nested(russian), locale: "ru" }).app)).toEqual(expected);
  });

  test.each([
    ["flat", russian],
    ["nested", nested(russian)],
  ])(
    "takes %s resources from i18next as the guide shows, and follows its language",
    async (_, translation) => {
      const instance = i18next.createInstance();
      await instance.init({ lng: "ru", resources: { ru: { translation } } });
      const { createTranslatedApp } = await import(/* @vite-ignore */ project.path("with-i18next.ts"));
      const app = createTranslatedApp(instance);
      expect(wordsOf(app)).toEqual(expected);
      await instance.changeLanguage("en");
      expect(wordsOf(app).slice(0, 2)).toEqual(["Rename", "must have at least 21 items"]);
    },
  );
});
