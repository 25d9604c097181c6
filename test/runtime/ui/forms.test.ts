import { handle, schemaOf } from "actions-gen/runtime";
import { askWith, beginChoice, choose, formOf } from "actions-gen/ui";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { codeOf } from "../../support/apps.js";
import { useApps } from "./project.js";

const start = useApps();

const TEA = { id: 1, title: "Tea" };

function changing(initial: unknown, options = {}) {
  const perform = ({ input, fail }: any) => (input.title === "Taken" ? fail("taken") : input);
  const started = start({ handlers: { "issues.change": { initial, perform } }, ...options });
  started.state.issue = TEA;
  return started;
}

describe("formOf", () => {
  test("asks what is open, starts from current values, and stays with its row", async () => {
    const { app, state } = changing(({ context }: any) => ({ title: context.issue.title, points: null }));
    const form = formOf(app, "issues.change");
    expect(form).toMatchObject({
      title: "Change",
      description: "Changes the issue.",
      fields: [
        { name: "title", title: "Title", kind: "text", required: true, initial: "Tea" },
        { name: "points", kind: "number", required: false, initial: null, default: 3 },
        { name: "weight", kind: "number", initial: 1 },
        { name: "tags", kind: "list", multiple: true, accepts: ["integer"] },
      ],
    });
    state.issue = undefined;
    const input = { id: 1, title: "Oats", points: 3, weight: 1 };
    expect(await form.submit({ title: "Oats", id: 9 })).toEqual({ ok: true, value: input });
  });

  test.each([
    ["throws", () => JSON.parse("{")],
    ["is asynchronous", () => Promise.reject(new Error("Offline"))],
    ["is no function", { title: "Tea" }],
  ])("an initial that %s is logged, and the form starts from its defaults", (_name, initial) => {
    const { app, logs } = changing(initial);
    expect(formOf(app, "issues.change").fields.map((field) => field.initial)).toEqual([
      undefined,
      3,
      1,
      undefined,
    ]);
    expect(logs.map(({ message }) => message)).toEqual(["The initial values of issues.change failed"]);
  });

  test("initial is behind the gate, and outlives an override that has none", () => {
    const { app, flags, actions } = start({
      handlers: { "launch.rocket": { initial: () => ({ id: "secret" }), perform() {} } },
    });
    expect(formOf(app, "launch.rocket").fields[0]).not.toHaveProperty("initial");
    flags.set("secret_launch", true);
    handle(app, actions.launch.rocket, () => {});
    expect(formOf(app, actions.launch.rocket).fields[0].initial).toBe("secret");
  });

  test("its schema and its problems name fields, in the app's language", async () => {
    const messages: any = {};
    const { app } = changing(undefined, { messages });
    const { schema, submit, problems, reworded } = formOf(app, "issues.change");
    const problemsOf = async (values: any) => problems(((await submit(values)) as any).error);
    messages["issues.change.input.title.title"] = "Heading";
    expect(reworded().fields[0].title).toBe("Heading");
    expect(schema["~standard"].validate({}).issues).toEqual([
      { message: "Heading is required", path: ["title"] },
    ]);
    expect(schema["~standard"].validate({ title: "Oats" })).toEqual({
      value: { title: "Oats", points: 3, weight: 1 },
    });
    expect(await problemsOf({})).toEqual([{ field: "title", message: "Heading is required" }]);
    expect(await problemsOf({ title: "Taken" })).toEqual([
      { field: "title", message: "That title is taken" },
    ]);
    app.close();
    expect(await problemsOf({ title: "Oats" })).toEqual([{ message: "That was cancelled" }]);
  });

  test("parse reads text by its field's type, and an emptied field is null where it may be", () => {
    const { parse } = formOf(changing(undefined).app, "issues.change");
    expect([parse("points", " 4 "), parse("points", "x"), parse("points", ""), parse("weight", "")]).toEqual([
      4,
      "x",
      null,
      undefined,
    ]);
    expect([parse("title", "007"), parse("tags", "1\n\n2"), parse("tags", "")]).toEqual([
      "007",
      [1, 2],
      undefined,
    ]);
    expect(() => parse("id", "1")).toThrow('has no field "id"');
  });

  test("an input that is no map is one field, and an identifier's arguments are not asked", async () => {
    const { app } = start();
    const form = formOf(app, "edit.name");
    expect(form.schema["~standard"].validate({}).issues).toMatchObject([{ path: ["value"] }]);
    expect(await form.submit({ value: "Tea" })).toEqual({ ok: true, value: "Tea" });
    expect(formOf(app, "edit.align(to: top)").fields.map(({ name }) => name)).toEqual(["snap"]);
    expect(codeOf(await formOf(app, "edit.save").submit({}))).toBe("ok");
    expect(() => formOf(app, "edit.nothing")).toThrow('No action is called "edit.nothing"');
  });

  test("one value that is lacking can be listed, and each is judged", async () => {
    const validate = ({ input }: any) =>
      input?.to === "top" ? { state: "inactive", reason: "It is there" } : { checked: !!input };
    const { app } = start({ handlers: { "edit.align": { validate, perform() {} } } });
    const { list } = formOf(app, "edit.align");
    expect(await list!.search("")).toEqual([
      { value: "left", title: "Left edge", matches: [], enabled: true, checked: true },
      { value: "top", title: "Top", matches: [], enabled: false, reason: "It is there" },
    ]);
    expect(await list!.search("edg")).toMatchObject([{ value: "left", matches: [5, 6, 7] }]);
    expect(formOf(app, "edit.zoom").list).toBeUndefined();
  });
});

describe("choose", () => {
  test("performs as a click does, or has the latest asker ask", async () => {
    const { app, calls } = start();
    expect(codeOf(await choose(app, "edit.align"))).toBe("invalid-input");
    const asked: unknown[] = [];
    askWith(app, () => asked.push("first"));
    const undo = askWith(app, (request) => asked.push(request));
    const where = { sender: {}, context: { locked: true } };
    expect(await choose(app, "edit.align", where)).toBeUndefined();
    undo();
    await choose(app, "edit.align");
    expect(asked).toEqual([{ identifier: "edit.align", ...where }, "first"]);
    await choose(app, "issues.remove", { context: { issue: TEA } });
    expect(calls).toMatchObject([{ source: "ui", input: { id: 1 } }]);
  });

  test("nobody is asked for an action that cannot run, and an asker that throws is logged", async () => {
    const { app, logs } = start();
    askWith(app, () => JSON.parse("{"));
    expect([codeOf(await choose(app, "launch.rocket")), logs]).toEqual(["unavailable", []]);
    await choose(app, "edit.align");
    expect(logs.map(({ level }) => level)).toEqual(["error"]);
  });

  test("a destructive choice is dropped if what fills it has changed since the menu opened", async () => {
    const { app, state, calls, logs } = start();
    state.issue = { ...TEA };
    const [first, second] = [beginChoice(app), beginChoice(app)];
    state.issue = { id: 1, title: "Renamed" };
    await first("issues.remove");
    state.issue.id = 2;
    expect(await second("issues.remove")).toBeUndefined();
    expect(calls.map(({ input }) => input)).toEqual([{ id: 1 }]);
    expect(logs.map(({ message }) => message)).toEqual([
      expect.stringContaining("issues.remove was not performed"),
    ]);
  });
});

test("schemaOf checks and describes a whole input, and performs nothing", () => {
  const { app, actions, calls } = start();
  const { validate, jsonSchema } = schemaOf(app, actions.issues.change)["~standard"];
  expect(validate({ id: 1, title: "Tea" })).toEqual({ value: { id: 1, title: "Tea", points: 3, weight: 1 } });
  expect(validate({ title: "Tea", tags: [1, "x"] }).issues).toEqual([
    { message: "Tags #2 must be a whole number", path: ["tags", 1] },
    { message: "Id is required", path: ["id"] },
  ]);
  const fits = new Ajv().compile(jsonSchema.input({ target: "draft-07" }));
  expect([fits({ id: 1, title: "Tea", points: null }), fits({ id: 1, title: "T" }), calls]).toEqual([
    true,
    false,
    [],
  ]);
  expect(schemaOf(app, actions.edit.name)["~standard"].jsonSchema.input({ target: "draft-2020-12" })).toEqual(
    { type: "string" },
  );
  expect(() => jsonSchema.input({ target: "openapi-3.0" })).toThrow("Ask for draft-2020-12 or draft-07");
  expect(() => schemaOf(app, "edit.name" as any)).toThrow("schemaOf needs one of the app's bindings");
});
