import { menuOf } from "actions-gen/runtime";
import { createTestApp } from "actions-gen/testing";
import { createHistory } from "actions-gen/undo";
import { expect, test } from "vitest";
import { codeOf, startApp } from "../support/apps.js";
import { createProject, generate } from "../support/project.js";

const generated = await generate(`
types:
  Issue: { id: integer, owner: "string | null", tags?: "string[]" }
context:
  issue: { type: Issue, title: An issue }
  token: { type: string, sensitive: true }
  picked: { type: integer, collect: true }
features:
  a:
    actions:
      close: { input: { id: { type: integer, minimum: 1, from: issue.id }, why?: string }, urls: /close }
      set: { input: { id: { type: integer, from: issue.id }, to: [open, done] } }
      assign: { input: { owner: { type: "string | null", from: issue.owner } } }
      add: { input: { parent: { type: integer, default: 0, from: issue.id } } }
      sign: { input: { token: { type: string, sensitive: true, from: token } } }
      all: { input: { ids: { type: "integer[]", from: picked } } }
      via: { input: { id?: integer } }
      outer:
      redo:
menus:
  row: [a.close, "a.set(to: done)", a.set]
`);
const { a } = generated.actions;
const issue = (id: number) => ({ issue: { id, owner: null } });
const ui = (context: object = {}) => ({ source: "ui", context });
const via = { delegate: () => "a.close" };

test.each(["ui", "key"])("a call from %s takes an absent field from the context", async (source) => {
  const { app } = startApp(generated);
  const options = { source, context: issue(7) };
  const input = Object.freeze({ why: "old" });
  expect(await app.perform(a.close, input, options)).toEqual({ ok: true, value: { id: 7, why: "old" } });
  expect((await app.invoke("a.close", options)).value).toEqual({ id: 7 });
  expect((await app.invoke("a.close(id: 3)", options)).value).toEqual({ id: 3 });
  expect((await app.invoke("a.close(id: 3)", { source })).value).toEqual({ id: 3 });
});

test.each(["app", "url", "tool", "activity"])("a call from %s must give the field", async (source) => {
  const { app } = startApp(generated);
  expect(codeOf(await app.invoke("a.close", { source, context: issue(7) }))).toBe("invalid-input");
  expect(app.validate(a.close, { source }).state).toBe("active");
});

test("without a value the action is inactive, as under needs", async () => {
  const { app } = startApp(generated);
  const reasons = [{ kind: "needs", key: "issue", title: "An issue" }];
  const { error } = await app.invoke("a.close", { ...ui(), skipValidation: true });
  expect(error).toMatchObject({ code: "inactive", reasons });
  expect(app.validate(a.close, ui())).toMatchObject({ state: "inactive", reasons });
  expect(app.validate("a.close(id: 3)", ui()).state).toBe("active");
  expect(codeOf(await app.invoke("a.all", ui()))).toBe("inactive");
});

test("null, lists, defaults and limits keep their meaning", async () => {
  const { app } = startApp(generated);
  expect((await app.invoke("a.assign", ui(issue(7)))).value).toEqual({ owner: null });
  expect(codeOf(await app.invoke("a.assign", ui()))).toBe("inactive");
  expect((await app.invoke("a.all", ui({ picked: 4 }))).value).toEqual({ ids: [4] });
  expect((await app.invoke("a.add", ui())).value).toEqual({ parent: 0 });
  expect((await app.invoke("a.add", ui(issue(7)))).value).toEqual({ parent: 7 });
  expect(codeOf(await app.invoke("a.close", ui(issue(0))))).toBe("invalid-input");
  expect(codeOf(await app.perform(a.close, "text", ui(issue(7))))).toBe("invalid-input");
});

test("the context is read once, so the input and the context agree", async () => {
  const { app, calls } = startApp(generated);
  let id = 0;
  app.provide(() => issue(++id));
  await app.invoke("a.close", { source: "ui" });
  expect([calls[0].input.id, calls[0].context.issue.id]).toEqual([1, 1]);
});

test("a delegate is filled, and what a handler performs is not", async () => {
  const handlers = { "a.via": via, "a.outer": ({ invoke }: any) => invoke("a.close") };
  const { app } = startApp(generated, { handlers });
  app.provide(() => issue(7));
  expect((await app.invoke("a.via", ui())).value).toEqual({ id: 7 });
  expect((await app.invoke("a.via(id: 3)", ui())).value).toEqual({ id: 3 });
  expect(codeOf(await app.invoke("a.via"))).toBe("invalid-input");
  expect(codeOf((await app.invoke("a.outer", ui())).value)).toBe("invalid-input");
});

test("validate sees the filled input, and what a delegating action hands on", () => {
  const validate = ({ input }: any) => ({ title: `Close ${input?.id}` });
  const { app } = startApp(generated, { handlers: { "a.via": via, "a.close": { validate, perform() {} } } });
  expect(app.validate(a.close, ui(issue(7))).title).toBe("Close 7");
  expect(app.validate(a.close, ui(issue(7)))).not.toHaveProperty("label");
  expect(app.validate("a.via", ui()).state).toBe("inactive");
  expect(app.validate("a.via(id: 3)", ui()).state).toBe("active");
});

test("a menu asks only for the fields that are not filled", () => {
  const { app } = startApp(generated);
  const states = (context: object) =>
    menuOf(app, "row", { context }).map((item: any) => [item.enabled, !!item.needsInput]);
  expect(states(issue(7))).toEqual([
    [true, false],
    [true, false],
    [true, true],
  ]);
  expect(states({}).map(([enabled]) => enabled)).toEqual([false, false, false]);
});

test.each([
  ["a.close", "directly"],
  ["a.via", "directly"],
  ["a.via", "by an action"],
])("redoing %s %s keeps the value of the first time", async (identifier, way) => {
  const closed: number[] = [];
  const close = ({ input, onUndo }: any) => (closed.push(input.id), onUndo(() => {}));
  const handlers = { "a.close": close, "a.via": via, "a.redo": () => history.redo() };
  const { app } = startApp(generated, { handlers });
  const history: any = createHistory(app);
  let context: object = issue(7);
  app.provide(() => context);
  await app.invoke(identifier, { source: "key" });
  for (context of [issue(8), {}]) {
    await history.undo();
    await (way === "directly" ? history.redo() : app.invoke("a.redo", { source: "key" }));
  }
  expect(closed).toEqual([7, 7, 7]);
});

test("a filled secret is masked in records and in what validate says", async () => {
  const fail = ({ input }: any) => {
    throw new Error(`Bad ${input.token}`);
  };
  const validate = ({ input }: any) => ({ title: `Sign with ${input.token}` });
  const { app, logs } = startApp(generated, { handlers: { "a.sign": { validate, perform: fail } } });
  const options = ui({ token: "hunter2-secret" });
  const { error } = await app.invoke("a.sign", options);
  expect(error.code).toBe("failed");
  expect(logs).toHaveLength(1);
  expect(JSON.stringify([logs, error.message, app.validate(a.sign, options)])).not.toContain("hunter2");
});

test("the test app records the filled input", async () => {
  const { app, calls }: any = createTestApp(generated.registry);
  await app.invoke("a.close", ui(issue(7)));
  expect(calls[0].input).toEqual({ id: 7 });
});

test("the compiler checks a path through the app's own type, and code must still give the field", async () => {
  const project = createProject({
    "actions.yaml": `
context: { row: ./row.js#Row }
features:
  a:
    actions:
      good: { input: { id: { type: integer, from: row.inner.id }, whole: { type: ./row.js#Row, from: row } } }
      wrong: { input: { name: { type: string, from: row.inner.id } } }
      lost: { input: { id: { type: integer, from: row.gone } } }
`,
    "row.ts": "export interface Row { inner?: { id: number } | null }",
    "use.ts": `import { actions, type App } from "./generated/index.js";
      // @ts-expect-error
      export const call = (app: App) => app.perform(actions.a.good, {});`,
  });
  await project.load();
  const errors = project.compile().match(/error TS.*/g);
  expect(errors).toEqual([
    expect.stringMatching(/'number' does not satisfy.*'string/),
    expect.stringContaining("'gone'"),
  ]);
});

test("React's perform may leave out the filled fields, and no others", async () => {
  const project = createProject({
    "actions.yaml": `
context: { id: integer }
features:
  a:
    actions:
      close: { input: { id: { type: integer, from: id } } }
      set: { input: { id: { type: integer, from: id }, to: string } }
`,
    "use.ts": `import { createHooks } from "actions-gen/react";
      import { actions, type AppTypes } from "./generated/index.js";
      const { useAction } = createHooks<AppTypes>();
      void useAction(actions.a.close).perform();
      void useAction(actions.a.close).perform({ id: 1 });
      void useAction(actions.a.set).perform({ to: "done" });
      // @ts-expect-error
      void useAction(actions.a.set).perform({ id: 1 });
      // @ts-expect-error
      void useAction(actions.a.set).perform({ to: "done", idd: 1 });
      // @ts-expect-error
      void useAction(actions.a.close).perform({ id: "1" });`,
  });
  project.link("@types/react", "csstype");
  await project.load();
  expect(project.compile("7", { lib: ["es2022", "dom"] })).toBe("");
});
