import { keymapOf } from "actions-gen/runtime";
import { listShortcuts, searchActions, searchRecords } from "actions-gen/ui";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { deferred, settled } from "../../support/apps.js";
import { useApps } from "./project.js";

const start = useApps();

const found = (app: any, query: string, options = {}) =>
  searchActions(app, query, options).map(({ identifier }) => identifier);

describe("searchActions", () => {
  test("with no query gives each action once, the recent first and the inactive last", () => {
    const { app } = start();
    expect(found(app, " ", { recent: ["edit.align(to: top)", "edit.name", "gone"] })).toEqual([
      "edit.align(to: top)",
      "edit.name",
      "edit.align",
      "edit.zoom",
      "edit.save",
      "edit.unlock",
      "issues.open",
      "issues.tag",
      "issues.change",
      "issues.remove",
      "paid.print",
    ]);
    expect(found(app, "", { filter: ({ feature }: any) => feature === "paid" })).toEqual(["paid.print"]);
  });

  test("gives plain rows for the place that it is told", () => {
    const { app } = start();
    expect(searchActions(app, "file", { context: { locked: true }, platform: "mac" })).toEqual([
      {
        identifier: "edit.save",
        title: "Save file",
        group: "Edit",
        matches: [5, 6, 7, 8],
        icon: "disk",
        enabled: false,
        reason: "Unlock first",
        shortcut: "Mod+S",
        shortcutText: "⌘S",
      },
    ]);
    const sender = { provide: () => ({ issue: { id: 1 } }) };
    expect(searchActions(app, "remove", { sender })[0]).toMatchObject({ enabled: true, destructive: true });
    expect(searchActions(app, "remove")[0]).toMatchObject({ enabled: false, reason: "Needs issue" });
  });

  test("finds listed values, and what menus and keys name, each once", () => {
    const { app } = start();
    expect(searchActions(app, "align left")[0]).toMatchObject({
      identifier: "edit.align(to: left)",
      title: "Align",
      label: "Left edge",
      shortcutText: "Ctrl+L",
      matches: [0, 1, 2, 3, 4, 6, 7, 8, 9],
    });
    expect(found(app, "align")).toEqual(["edit.align", "edit.align(to: top)", "edit.align(to: left)"]);
    expect(found(app, "zoom 200")).toEqual(["edit.zoom(by: 200)"]);
    expect(found(app, "half size")).toEqual(["edit.zoom(by: 50)"]);
    expect(found(app, "alpha")).toEqual([]);
  });

  test("leaves out what a flag or the platform closes, but not what can be bought", () => {
    const { app, flags } = start();
    expect(["rocket", "dock", "print"].flatMap((query) => found(app, query))).toEqual(["paid.print"]);
    flags.set("secret_launch", true);
    expect(found(app, "rocket")).toEqual(["launch.rocket"]);
  });

  test("follows the language, and still knows the English words", () => {
    const messages: any = {};
    const { app } = start({ messages });
    expect(found(app, "speichern")).toEqual([]);
    Object.assign(messages, { "edit.save.title": "Speichern", "edit.align.input.to.labels.left": "Links" });
    expect([found(app, "speichern"), found(app, "file")]).toEqual([["edit.save"], ["edit.save"]]);
    expect([found(app, "links"), found(app, "edge")]).toEqual([
      ["edit.align(to: left)"],
      ["edit.align(to: left)"],
    ]);
  });

  test.each([
    ["저장", "ㅈ 저 젖 저자 저장"],
    ["확인", "호 화 확 확ㅇ 확이"],
    ["열기", "여 열 엵 열기"],
  ])("finds %s at each key on the way", (title, typed) => {
    const { app } = start({ messages: { "edit.save.title": title } });
    for (const query of typed.split(" ")) expect([query, ...found(app, query)]).toEqual([query, "edit.save"]);
    expect(searchActions(app, title)[0].matches).toEqual([0, 1]);
  });
});

describe("searchRecords", () => {
  const searching = (open: unknown, tag: unknown = () => []) => ({
    handlers: {
      "issues.open": { choices: { id: open }, perform() {} },
      "issues.tag": { choices: { name: tag }, perform() {} },
      "launch.rocket": { choices: { id: () => [{ value: "x", title: "Tea rocket" }] }, perform() {} },
    },
  });

  test("gives a row for each choice of an action that can run, with the matching titles first", async () => {
    const queries: string[] = [];
    const issues = [
      { value: 1, title: "Found by its text" },
      { value: 2, title: "Tea" },
    ];
    const { app } = start(searching(({ query }: any) => (queries.push(query), issues)));
    expect(await searchRecords(app, "tea")).toMatchObject([
      {
        identifier: "issues.open(id: 2)",
        title: "Open issue",
        label: "Tea",
        matches: [11, 12, 13],
        enabled: true,
      },
      { identifier: "issues.open(id: 1)", matches: [] },
    ]);
    expect(queries).toEqual(["tea"]);
  });

  test("a failure is logged and takes nothing from the others, and a long answer is cut", async () => {
    const many = Array.from({ length: 10_000 }, (_, index) => ({
      value: `t${index}`,
      title: `Tag ${index}`,
    }));
    const { app, logs } = start(
      searching(
        () => Promise.reject(new Error("Offline")),
        () => many,
      ),
    );
    const rows = await searchRecords(app, "9999");
    expect([rows.length, rows[0].label]).toEqual([50, "Tag 9999"]);
    expect(logs.map(({ message }) => message)).toEqual([
      "The choices for id of issues.open failed",
      "The choices for name of issues.tag have more than 500 rows: narrow them by the query",
    ]);
  });

  test("an answer that never comes is logged, once", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { app, logs } = start(searching(() => deferred().promise));
    for (const query of ["t", "te"]) void searchRecords(app, query);
    await vi.advanceTimersByTimeAsync(1000);
    expect(logs.map(({ message }) => message)).toEqual([
      "The choices for id of issues.open took more than 1000 ms",
    ]);
  });

  test("a slow answer holds up no other, and aborting ends the wait", async () => {
    const { app } = start(
      searching(
        () => deferred().promise,
        () => [{ value: "a, b", title: "Tag" }],
      ),
    );
    const controller = new AbortController();
    let early: any[] = [];
    const rows = searchRecords(app, "t", { signal: controller.signal, onRows: (all) => (early = all) });
    await settled();
    expect(early.map(({ identifier }) => app.resolve(identifier).input)).toEqual([{ name: "a, b" }]);
    controller.abort();
    expect(await rows).toEqual([]);
  });
});

test("listShortcuts has all that has a key or could, and follows the keymap", () => {
  const { app } = start();
  const keymap = keymapOf(app);
  keymap.set("edit.save", []);
  keymap.set("edit.zoom(by: 7)", "F7");
  const rows = listShortcuts(app, "mac");
  expect(rows.filter(({ keys, changed }) => keys.length || changed)).toEqual([
    {
      identifier: "edit.align(to: left)",
      title: "Align",
      label: "Left edge",
      group: "Edit",
      keys: ["Mod+L"],
      changed: false,
    },
    {
      identifier: "edit.zoom(by: 200)",
      title: "Zoom",
      label: "200",
      group: "Edit",
      keys: ["Mod+2"],
      changed: false,
    },
    { identifier: "edit.save", title: "Save file", group: "Edit", keys: [], changed: true },
    { identifier: "edit.zoom(by: 7)", title: "Zoom", label: "7", group: "Edit", keys: ["F7"], changed: true },
  ]);
  const identifiers = rows.map(({ identifier }) => identifier);
  expect(identifiers).toEqual(expect.arrayContaining(["issues.remove", "edit.align(to: top)", "paid.print"]));
  expect(identifiers.filter((each) => /internal|purge|rocket|dock/.test(each))).toEqual([]);
  expect(() => listShortcuts(app, "amiga" as any)).toThrow("needs a platform");
});
