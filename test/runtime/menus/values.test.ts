import { menuTemplate } from "actions-gen/electron";
import { memorySource, menuOf } from "actions-gen/runtime";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { expectAlways, settled, startApp } from "../../support/apps.js";
import { generate } from "../../support/project.js";

const generated = await generate(`
context:
  key: { type: string, sensitive: true }
  wide: boolean
features:
  edit:
    actions:
      align:
        shortTitle: Al
        input: { to: { type: [left, topRight], labels: { left: Left edge } }, by?: number, all?: boolean }
        keys: { key: Mod+L, input: { to: left } }
      justify: { input: { to: [topRight, middle] } }
      move: { input: { page: "string | integer | null" } }
      tag: { input: { tags: "string[]", note?: string } }
      login: { input: { user: string, password: { type: string, sensitive: true } } }
      wipe: { destructive: true, shortTitle: X }
  pro:
    constraints: { flag: pro }
    hideWhenClosed: true
    actions: { run: }
    features:
      beta: { constraints: { flag: beta }, actions: { open: { input: { id: string } } } }
menus:
  align: [{ action: edit.align, each: to, keepOpen: true }]
  both: [{ action: edit.align, each: to }, { action: edit.justify, each: to }]
  written: ["edit.align(to: left)", "edit.align(to: topRight)", "edit.justify(to: middle)", edit.wipe]
  move: [{ action: edit.move, each: page, title: Other page }]
  tag: [{ action: "edit.tag(note: a b)", each: tags }]
  gated: [pro.run, { action: pro.beta.open, each: id }]
  part: [{ action: edit.wipe, title: Erase }, separator, "edit.align(to: left)"]
  whole:
    - { action: "edit.align(to: topRight)", group: b }
    - { include: part, group: a@2, when: wide }
    - { action: pro.run, group: a@1 }
`);

function start({ handlers, ...options }: any = {}) {
  const flags = memorySource({ pro: true, beta: true });
  const started = startApp(generated, { handlers, gates: { flags }, ...options });
  const items = (name: string, context = {}): any[] =>
    menuOf(started.app, name, { context, platform: "mac" });
  const titles = (name: string, context = {}) => items(name, context).map((item) => item.title ?? "-");
  return { ...started, flags, items, titles };
}

const choosing = (id: string, field: string, choose: unknown, more = {}) => ({
  handlers: { [id]: { choices: { [field]: choose }, perform: ({ input }: any) => input, ...more } },
});
const withPages = (choose: unknown, more = {}) => start(choosing("edit.move", "page", choose, more));
const ASKING = {
  type: "action",
  identifier: "edit.move",
  title: "Other page",
  enabled: true,
  needsInput: true,
};

test.each([
  ["edit.align", undefined],
  ["edit.align(to: left)", "Left edge"],
  ["edit.align(to: topRight, by: -1.5, all: true)", "Top right, -1.5, Yes"],
  ["edit.move(page: p1)", "Sketches"],
  ["edit.move(page: back_cover)", "Back cover"],
  ["edit.move(page: 2030-01-02)", "2030-01-02"],
  ['edit.tag("tags": ["a", "b"])', "A, B"],
  ["edit.login(user: ann, password: x)", "Ann"],
  ["edit.login(password: x)", undefined],
])("the label of %s is %s", (identifier, label) => {
  const { app } = withPages(() => [{ value: "p1", title: "Sketches" }]);
  expect(app.validate(identifier).label).toBe(label);
});

test("listed values are translated, and the app's data is not", () => {
  const asked: string[] = [];
  const messages = (key: string) => (
    asked.push(key),
    key.endsWith("to.labels.topRight") ? "Oben rechts" : ""
  );
  const { app, titles } = start({ messages });
  expect(titles("align")).toEqual(["Left edge", "Oben rechts"]);
  app.validate("edit.move(page: diary)");
  expect(asked.join()).not.toContain("diary");
});

test("each gives an item for every listed value", () => {
  const item = { type: "action", enabled: true, keepOpen: true };
  expect(start().items("align")).toStrictEqual([
    {
      ...item,
      identifier: "edit.align(to: left)",
      title: "Left edge",
      label: "Left edge",
      shortcut: "Mod+L",
      shortcutText: "⌘L",
    },
    { ...item, identifier: "edit.align(to: topRight)", title: "Top right", label: "Top right" },
  ]);
});

test("items that would read the same show their labels, in Electron too", () => {
  const { items, titles } = start();
  expect(titles("written")).toEqual(["Left edge", "Top right", "Justify", "Wipe"]);
  expect(items("written")[3]).toMatchObject({ destructive: true, shortTitle: "X" });
  const both = ["Left edge", "Align: Top right", "Justify: Top right", "Middle"];
  expect(menuTemplate(items("both"), () => {}).map(({ label }) => label)).toEqual(both);
});

test("validate enables, checks, hides and retitles each choice, and choices is asked once", () => {
  const pages = vi.fn(() => ["a", "b", "c", "d"].map((value) => ({ value, title: `Page ${value}` })));
  const verdicts: any = {
    a: { checked: true, state: "inactive" },
    b: { checked: false, title: "Bee" },
    c: { state: "hidden" },
  };
  const { items } = withPages(pages, { validate: ({ input }: any) => verdicts[input?.page] });
  expect(items("move").map(({ title, enabled, checked, radio }) => [title, enabled, checked, radio])).toEqual(
    [
      ["Page a", false, true, true],
      ["Bee", true, false, true],
      ["Page d", true, undefined, undefined],
    ],
  );
  expect(pages).toHaveBeenCalledOnce();
  verdicts.b.checked = true;
  expect(items("move").some(({ radio }) => radio)).toBe(false);
});

test("an item's identifier gives back exactly its value", async () => {
  const values = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string(),
    fc.integer(),
    fc.constantFrom(null, "7", "null", "a, b: c)"),
  );
  await expectAlways(
    fc.asyncProperty(values, async (value) => {
      const { app, items } = withPages(() => [{ value, title: "T" }]);
      const [{ identifier, title }] = items("move");
      expect([title, (await app.invoke(identifier)).value]).toEqual(["T", { page: value }]);
    }),
  );
});

test("each adds to an identifier's arguments, and gives a list one item", async () => {
  const { app, items } = start(choosing("edit.tag", "tags", () => [{ value: "x", title: "Ex" }]));
  const [{ identifier, label }] = items("tag");
  expect((await app.invoke(identifier)).value).toEqual({ note: "a b", tags: ["x"] });
  expect(label).toBe("a b, Ex");
});

test("choices that gives a promise leaves one item that asks, and is not called again", async () => {
  const pages = vi.fn(async (_call: any) => Promise.reject(new Error("Offline")));
  const { app, items, logs } = withPages(pages);
  expect([items("move"), items("move")]).toEqual([[ASKING], [ASKING]]);
  expect(app.validate("edit.move(page: p1)").label).toBe("P1");
  expect(pages.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true]);
  await settled();
  expect(logs.map(({ message }) => message)).toEqual(["The choices for page of edit.move failed"]);
});

test.each([
  ["throws", () => JSON.parse("{")],
  ["gives no list of choices", () => ["p1"]],
])("choices that %s is logged, and tried again", (_, broken) => {
  const pages = vi.fn<() => unknown>(() => []).mockImplementationOnce(broken);
  const { items, logs } = withPages(pages);
  expect([items("move"), items("move")]).toEqual([[ASKING], []]);
  expect(logs.map(({ message }) => message)).toEqual(["The choices for page of edit.move failed"]);
});

test("choices that keeps failing is logged once, and again after it has worked", () => {
  let isBroken = true;
  const { app, items, logs } = withPages(() => (isBroken ? JSON.parse("{") : []));
  const counts = [true, true, false, true].map((breaks) => {
    isBroken = breaks;
    items("move");
    app.validate("edit.move(page: p1)");
    return logs.length;
  });
  expect(counts).toEqual([1, 1, 1, 2]);
});

test("the app can word a flag's reason without its key", () => {
  const messages: any = {};
  const { flags, items } = start({ messages });
  flags.set("beta", false);
  const reasons = [undefined, "{flag} ist aus", "Kommt bald"].map((text) => {
    messages["reason:flag"] = text;
    return items("gated")[1].reason;
  });
  expect(reasons).toEqual(["The beta flag is off", "beta ist aus", "Kommt bald"]);
});

test("a field with neither values nor choices is asked for", () => {
  expect(start().items("move")).toEqual([ASKING]);
});

test("ten thousand choices are cut, and slow ones are logged, each once", () => {
  const rows = Array.from({ length: 10_000 }, (_, value) => ({ value, title: `Page ${value}` }));
  vi.useFakeTimers();
  try {
    const { items, logs } = withPages(() => (vi.advanceTimersByTime(500), rows));
    items("move");
    expect(items("move").slice(499)).toEqual([expect.objectContaining({ title: "Page 499" }), ASKING]);
    expect(logs.map(({ message }) => message)).toEqual([
      expect.stringContaining("slow"),
      expect.stringContaining("too many"),
    ]);
  } finally {
    vi.useRealTimers();
  }
});

test("choices may validate the identifiers of its own values", () => {
  const pages = ({ session }: any) => [{ value: "a", title: session.validate("edit.move(page: a)").state }];
  expect(withPages(pages).titles("move")).toEqual(["active"]);
});

test("a secret of the context is in no identifier or label", () => {
  const key = "hunter_twoSecret";
  const { app, items } = withPages(({ context }: any) => [
    { value: context.key, title: "Mine" },
    { value: "b", title: `Key ${context.key}` },
  ]);
  const shown = items("move", { key });
  expect(shown.map(({ identifier }) => identifier)).toEqual(["edit.move(page: b)", "edit.move"]);
  const { label } = app.validate(`edit.login(user: ${key})`, { context: { key } });
  expect(JSON.stringify([shown, label])).not.toMatch(/hunter/i);
});

test("hideWhenClosed follows its own gate, and choices is not asked behind any", async () => {
  const ids = vi.fn(() => [{ value: "a", title: "A" }]);
  const { app, items, flags } = start(choosing("pro.beta.open", "id", ids));
  flags.set("beta", false);
  expect(items("gated").map(({ title, enabled }) => [title, enabled])).toEqual([
    ["Run", true],
    ["Open", false],
  ]);
  expect(app.validate("pro.beta.open(id: a)").state).toBe("inactive");
  flags.set("pro", false);
  expect(items("gated")).toEqual([]);
  expect(app.validate("pro.run")).toMatchObject({ state: "hidden", reasons: [{ kind: "flag" }] });
  expect((await app.invoke("pro.run")).error.code).toBe("unavailable");
  expect(ids).not.toHaveBeenCalled();
});

test("included items stand in place, with their own separators and translations", () => {
  const { titles } = start({ messages: { "menu:part.Erase": "Löschen" } });
  expect(titles("whole", { wide: true })).toEqual(["Top right", "-", "Run", "Löschen", "-", "Left edge"]);
  expect(titles("whole")).toEqual(["Align", "-", "Run"]);
});

test("generated entries name each group at its first item", () => {
  expect(generated.registry.menus.whole.map(({ group }: any) => group)).toEqual([
    "b",
    undefined,
    "a",
    undefined,
  ]);
});
