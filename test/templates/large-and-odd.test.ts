import { expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { createProject, problemsOf } from "../support/project.js";

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

const manifestOf = (declarations: object, actions: object) =>
  JSON.stringify({ ...declarations, features: { f: { actions } } }, null, 1);

test("names that every object has, or that the index gives to values, compile and run", async () => {
  const withDefault = { size: { type: "integer", default: 1 } };
  const project = createProject({
    "actions.yaml": manifestOf(
      {
        types: { actions: withDefault, registry: withDefault, createApp: "string", valueOf: "string[]" },
        products: { constructor: { kind: "consumable" } },
      },
      { toString: { input: { constructor: "valueOf", toString: "string", a: "actions", "r?": "registry" } } },
    ),
    "use.ts": `
      import { actions, type createApp } from "./generated/index.js";
      export const values: [actions, actions.Input, createApp] = [{ size: 1 }, {}, actions.f.toString.id];`,
  });
  const { app } = startApp(await project.load());
  expect(project.compile("7") + project.compile("5.9")).toBe("");
  const input = { constructor: ["a"], toString: "b", a: {} };
  expect(await app.invoke("f.toString", { input })).toEqual({
    ok: true,
    value: { ...input, a: { size: 1 } },
  });
});

test("long unions, conditions and imports are wrapped, and still compile", async () => {
  const words = times(30, (index) => `choice${index}`);
  const lists = times(70, () => "string[]").join(" | ");
  const project = createProject(
    manifestOf(
      {
        types: { Word: words, ...Object.fromEntries(words.map((word) => [word, [word, 0]])) },
        context: { word: words, words: { type: words, collect: true } },
      },
      {
        a: {
          input: {
            word: words,
            some: `(${words.join(" | ")} | (null | Word))[]`,
            all: `Record<${words.join(" | ")}>`,
            lists,
          },
          output: words,
          analytics: { id: "a", attributes: "word" },
          when: `word && (${words.map((word) => `word == '${word}'`).join(" || ")})`,
        },
      },
    ),
  );
  const { app } = startApp(await project.load());
  expect(project.compile("7") + project.compile("5.9")).toBe("");
  expect(app.validate("f.a", { context: { word: "choice29" } }).state).toBe("active");
  const lines = Object.values(project.output()).flatMap((text) => text.split("\n"));
  // The condition's own text is one string.
  expect(lines.filter((line) => line.length > 110 && !line.includes('"word && ('))).toEqual([]);
});

test("a number is the default of a field that takes only text", async () => {
  const { actions } = await createProject(`
    features:
      f:
        actions:
          a:
            input:
              a: { type: ["1.10", "2"], default: 1.10 }
              b: { type: string | null, default: 5 }
              c: { type: ["2", 2], default: 2 }`).load();
  expect(Object.values(actions.f.a.input.fields).map((field: any) => field.default)).toEqual([
    "1.10",
    "5",
    2,
  ]);
});

test("what is at the end of a long chain of types is known at its start", async () => {
  const chain = (link: (next: string) => unknown, last: unknown) => ({
    types: {
      ...Object.fromEntries(times(3000, (index) => [`T${index}`, link(`T${index + 1}`)])),
      T3000: last,
    },
  });
  const alias = (next: string) => next;
  const { actions } = await createProject(
    manifestOf(chain(alias, { $type: "string", default: "x" }), { a: { input: { text: "T0" } } }),
  ).load();
  expect(actions.f.a.input.fields).toEqual({ "text?": { ref: "T0", default: "x" } });

  const nested = chain((next) => ({ next }), "./ui.js#Node");
  expect(await problemsOf(manifestOf(nested, { a: { input: "T0", tool: true } }))).toEqual([
    expect.stringMatching(/unchecked-input: .* own type Node/),
  ]);
  expect(await problemsOf(manifestOf(chain(alias, "T2990 | null"), {}))).toEqual([
    expect.stringMatching(/circular-type: The type "T2990"/),
  ]);
});

test("among many names, every mistake is reported and the first ones get a guess", async () => {
  const types = Object.fromEntries(times(500, (index) => [`Shape${index}`, "string"]));
  const actions = Object.fromEntries(times(500, (index) => [`a${index}`, { output: `Shap${index}` }]));
  const problems = await problemsOf(manifestOf({ types }, actions));
  expect(problems).toHaveLength(500);
  expect(problems[0]).toContain('Did you mean "Shape0"?');
  expect(problems[499]).toContain("Declare it under types.");
});
