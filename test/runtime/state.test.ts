import { memorySource, explainReason } from "actions-gen/runtime";
import { describe, expect, test } from "vitest";
import { codeOf, startApp } from "../support/apps.js";
import { generate } from "../support/project.js";

const generated = await generate(`
context:
  selected: { type: integer, default: 0 }
  viewMode: boolean
  editing: { type: boolean, default: true }
  grid: boolean
  tool: [pen, text, hand]
  item: string
features:
  edit:
    when: "!viewMode"
    visible: editing
    reason: Leave view mode first
    actions:
      grid: { checked: grid }
      group: { when: selected > 1, reason: Select two or more }
      bold: { visible: "tool in ['pen', 'text']", urls: /bold }
      align: { input: { to: [top, left] } }
    features:
      layers:
        constraints: { flag: layers }
        actions:
          merge: { when: selected > 1, visible: grid, checked: selected > 5 }
          rename: { needs: item }
`);

const { grid, group, bold } = generated.actions.edit;
const { merge, rename } = generated.actions.edit.layers;

function start(context = {}, options = {}) {
  const flags = memorySource<boolean>({ layers: true });
  const started = startApp(generated, { gates: { flags }, ...options });
  started.app.provide(() => context);
  return { ...started, flags };
}

const said = ({ reasons }: any) => reasons.map(explainReason);

describe("visible", () => {
  test("hides the action, which no way in can then perform", async () => {
    const { app, calls } = start({ tool: "hand" });
    expect(app.validate(bold).state).toBe("hidden");
    const outcomes = [app.perform(bold), app.invoke("edit.bold"), app.open("/bold")];
    expect((await Promise.all(outcomes)).map(codeOf)).toEqual(["inactive", "inactive", "inactive"]);
    expect(calls).toEqual([]);
    expect(app.validate(bold, { context: { tool: "pen" } }).state).toBe("active");
  });

  test("of a feature holds for all inside it", () => {
    const { app } = start({ editing: false, grid: true });
    expect(new Set(app.list().map(({ state }: any) => state))).toEqual(new Set(["hidden"]));
  });

  test("hides behind a closed gate too, which still gives the refusal", async () => {
    const { app, flags } = start();
    flags.set("layers", false);
    expect(app.validate(merge)).toMatchObject({ state: "hidden", reasons: [{ kind: "flag" }] });
    expect(app.validate(merge, { context: { grid: true } }).state).toBe("inactive");
    expect(codeOf(await app.perform(merge))).toBe("unavailable");
  });
});

describe("reason", () => {
  test("is what people read for each false when, outermost first", async () => {
    const { app } = start({ viewMode: true });
    expect(said(app.validate(group))).toEqual(["Leave view mode first", "Select two or more"]);
    expect(said(app.validate(rename))).toEqual(["Leave view mode first", "Needs item"]);
    expect(said((await app.perform(grid)).error)).toEqual(["Leave view mode first"]);
  });

  test("is a plain sentence where there is none", () => {
    const validation = start({ grid: true }).app.validate(merge);
    expect(validation.reasons).toEqual([{ kind: "when", key: "selected > 1" }]);
    expect(said(validation)).toEqual(["Not available now"]);
  });

  test("is localised, while the error's message is not", async () => {
    const messages = { "edit.group.reason": "Mindestens zwei", "feature:edit.reason": "Erst bearbeiten" };
    const { error } = await start({ viewMode: true }, { messages }).app.perform(group);
    expect(said(error)).toEqual(["Erst bearbeiten", "Mindestens zwei"]);
    expect(error.message).toBe("edit.group is inactive: when !viewMode, when selected > 1");
  });
});

test("skipValidation skips conditions, but not needs", async () => {
  const { app } = start({ viewMode: true, editing: false });
  expect(codeOf(await app.perform(group, undefined, { skipValidation: true }))).toBe("ok");
  expect(codeOf(await app.perform(rename, undefined, { skipValidation: true }))).toBe("inactive");
});

describe("checked", () => {
  test("is there only for an action that has it, active or not", () => {
    const { app, flags } = start({ grid: true, viewMode: true });
    expect(app.validate(grid)).toMatchObject({ state: "inactive", checked: true });
    expect(app.validate(grid, { context: { grid: null } }).checked).toBe(false);
    expect(app.validate(group)).not.toHaveProperty("checked");
    flags.set("layers", false);
    expect(app.validate(merge, { context: { selected: 6 } }).checked).toBe(true);
  });

  test("from a handler wins, and makes a radio group of an action's arguments", () => {
    const handlers = {
      "edit.grid": { validate: () => ({ checked: false }), perform() {} },
      "edit.align": { validate: ({ input }: any) => ({ checked: input?.to === "left" }), perform() {} },
    };
    const { app } = start({ grid: true }, { handlers });
    const drawn = ["edit.grid", "edit.align(to: top)", "edit.align(to: left)"].map(
      (id) => app.validate(id).checked,
    );
    expect(drawn).toEqual([false, false, true]);
  });
});
