import { explain } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { createProject } from "../support/project.js";

const project = createProject(`
types: { Mode: { $type: [copy, move], labels: { copy: Keep the original } } }
context: { note: { type: string, title: an open note }, locked: boolean }
products: { pro: { title: Notes Pro }, team: { title: Team } }
features:
  notes:
    when: "!locked"
    reason: Unlock first
    actions:
      move:
        description: Moves a note.
        keywords: [file, sort]
        category: Arrange
        input:
          folderName: { type: string, minLength: 5, description: Where to }
          due?: { type: string, format: date, title: Deadline }
          mode?: Mode
          place?: { zip: { type: string, title: Postcode } }
        errors: { taken: { message: That name is taken, field: folderName } }
      again:
      open: { input: { id: string }, needs: note, urls: /notes/:id, activity: { title: "Note {id}" } }
  print: { constraints: { purchase: { any: [pro, team] } }, actions: { start: } }
menus:
  main: [{ title: More, items: [{ action: notes.again, title: Once more }] }]
`);
const generated = await project.load();
const { move, again, open } = generated.actions.notes;
const original = JSON.parse(project.cli(["messages"]).stdout);

describe("actions-gen messages", () => {
  test("lists the manifest's texts and the runtime's", () => {
    expect(original).toMatchObject({
      "feature:notes.title": "Notes",
      "feature:notes.reason": "Unlock first",
      "notes.move.title": "Move",
      "notes.move.description": "Moves a note.",
      "notes.move.keywords": "file, sort",
      "category:Arrange": "Arrange",
      "notes.move.input.folderName.title": "Folder name",
      "notes.move.input.folderName.description": "Where to",
      "notes.move.input.due.title": "Deadline",
      "notes.move.input.mode.labels.copy": "Keep the original",
      "notes.move.input.mode.labels.move": "Move",
      "notes.move.errors.taken": "That name is taken",
      "notes.open.activity.title": "Note {id}",
      "context:note": "an open note",
      "notes.move.input.place.zip.title": "Postcode",
      "menu:main.More": "More",
      "menu:main.Once more": "Once more",
      "product:pro.title": "Notes Pro",
      "reason:purchase": "Requires {products}",
    });
    expect(Object.values(original).filter((text) => typeof text !== "string" || !text)).toEqual([]);
  });

  test("--out renews its own list, and leaves a translation or another file alone", () => {
    const german = JSON.stringify({ "notes.move.title": "Verschieben" });
    project.write({
      "en.json": JSON.stringify({ ...original, "notes.move.title": "Old" }),
      "de.json": german,
    });
    const statuses = ["en.json", "de.json", "package.json"].map(
      (out) => project.cli(["messages", "--out", out]).status,
    );
    expect(statuses).toEqual([0, 1, 1]);
    expect([JSON.parse(project.read("en.json")), project.read("de.json")]).toEqual([original, german]);
  });

  test("--check goes by the plural forms of the language that a file is named for", async () => {
    const forms = { "issue:minItems.few": "{count} штуки", "issue:minItems.one": "одна" };
    const japanese = Object.entries(original).filter(([key]) => !key.endsWith(".one"));
    project.write({
      "ru.json": `\uFEFF${JSON.stringify({ ...original, ...forms })}`,
      "app.ja-JP.json": JSON.stringify(Object.fromEntries(japanese)),
    });
    expect(await project.run(["messages", "--check", "app.ja-JP.json"])).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(await project.run(["messages", "--check", "ru.json"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('warning This language\'s counts also take "issue:minItems.many", so'),
    });
  });

  test("--check names each fault, in each file", async () => {
    const { "notes.move.title": _, ...rest } = original;
    const faults = {
      "notes.mvoe.title": "Déplacer",
      "notes.open.title": "",
      "notes.again.title": { text: "Encore" },
      "reason:purchase": "Nécessite {produits}",
      "notes.open.activity.title": "Note {{id}}",
    };
    project.write({
      "fr.json": JSON.stringify({ ...rest, ...faults }),
      "cut.json": '{\n"a": ',
      "list.json": "[]",
    });
    const { status, stdout } = await project.run([
      "messages",
      "--format",
      "json",
      "--check",
      "fr.json",
      "cut.json",
      "list.json",
    ]);
    expect(status).toBe(1);
    expect(
      JSON.parse(stdout).diagnostics.map(({ file, code, message }: any) => `${file} ${code}: ${message}`),
    ).toEqual([
      'fr.json invalid-messages: "notes.again.title" must have a text. The original is "Again".',
      'fr.json missing-message: "notes.open.title" is empty. The original is "Open".',
      'fr.json broken-placeholder: "notes.open.activity.title" lacks {id}. The original is "Note {id}".',
      'fr.json broken-placeholder: "reason:purchase" lacks {products}, and has {produits}, which nothing fills. The original is "Requires {products}".',
      'fr.json stale-message: The app has no text with the key "notes.mvoe.title". Did you mean "notes.move.title"?',
      'fr.json missing-message: "notes.move.title" is missing. The original is "Move".',
      "cut.json invalid-messages: This is not valid JSON: expected a value.",
      "list.json invalid-messages: A translation is one JSON object of keys and texts.",
    ]);
    expect(await project.run(["messages", "--check", "none.json"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no such file"),
    });
  });
});

describe("an app's messages", () => {
  const handlers = {
    "notes.move": ({ fail }: any) => fail("taken"),
    "notes.again": { delegate: () => "notes.move(folderName: Archive)" },
  };
  const start = (options: object) =>
    startApp(generated, { handlers, gates: { purchases: { get: () => false } }, ...options });

  async function refusals(app: any) {
    const calls = [
      app.perform(move, { folderName: "a", due: "soon", place: {} }),
      app.perform(again),
      app.perform(again, undefined, { context: { locked: true } }),
      app.perform(open, { id: "7" }),
      app.invoke("print.start"),
      app.open("/nowhere"),
    ];
    return (await Promise.all(calls)).map(({ error }, index) =>
      explain(app, error, index ? undefined : move),
    );
  }

  test("explain speaks English without them", async () => {
    expect(await refusals(start({}).app)).toEqual([
      "Folder name must be at least 5 characters long. Deadline must be a date. Place Postcode is required",
      "That name is taken",
      "Unlock first",
      "Needs an open note",
      "Requires Notes Pro or Team",
      "That link leads nowhere",
    ]);
  });

  test("explain calls a value by its label, given the action", async () => {
    const { app } = start({});
    const { error } = await app.perform(move, { folderName: "Archive", mode: "link" });
    expect(explain(app, error.issues[0], move)).toBe('must be "Keep the original" or "move"');
  });

  test("reach all that it says, under the listed keys, and leave the error's own message", async () => {
    const asked = new Set<string>();
    const messages = (key: string, text: string) => (
      asked.add(key),
      `§${text.match(/\{\w+\}/g)?.join("") ?? ""}`
    );
    const { app } = start({ messages });
    expect([...(await refusals(app)), app.validate(move).title].join("")).toMatch(/^[§5. ]+$/);
    expect([...asked].filter((key) => !(key in original))).toEqual([]);
    expect((await app.perform(again)).error.message).toBe("That name is taken");
  });

  test("translate comes first for titles, and a text that is empty or throws falls back", () => {
    const messages = {
      "notes.move.title": "Verschieben",
      "notes.open.title": "",
      "notes.again.title": "Wieder",
    };
    const translate = (key: string) => (key === "notes.again.title" ? "Nochmal" : undefined);
    const { app } = start({ messages, translate });
    expect([move, open, again].map((action) => app.validate(action).title)).toEqual([
      "Verschieben",
      "Open",
      "Nochmal",
    ]);
    const broken = start({ messages: () => JSON.parse("{") });
    expect([broken.app.validate(move).title, broken.logs.length]).toEqual(["Move", 1]);
  });

  test.each([
    ["ru", [1, 2, 5, 21], ["1 one", "2 few", "5 other", "21 one"]],
    ["ja", [1], ["1 other"]],
    ["not a tag", [1, 2], ["1 one", "2 other"]],
  ])("counts follow the plural rules of %s", (locale, counts, texts) => {
    const messages = Object.fromEntries(
      ["one", "few", "other"].map((form) => [`issue:minItems.${form}`, `{count} ${form}`]),
    );
    const { app } = start({ messages, locale });
    expect(
      counts.map((limit) => explain(app, { path: [], message: "", code: "minItems", values: { limit } })),
    ).toEqual(texts);
  });
});
