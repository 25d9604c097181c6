import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { SEED, startApp } from "../support/apps.js";
import { createProject, problemsOf } from "../support/project.js";

const project = createProject({
  "actions.yaml": `
include: more.yaml
types:
  Menus: string
  Version: string
  Tool: [pen, brush]
features:
  menus:
    late: true
    visible: true
    actions:
      separator: { id: separator, checked: false }
      now: { late: false }
    features:
      eager: { late: false, actions: { a: , b: { late: true } } }
  edit:
    actions:
      fill: { parameters: true, aliases: paint }
      set:
        input:
          version?: Version
          __proto__?: integer
          tags?: "integer[]"
          tools?: { type: "Tool[]", labels: { pen: Pen } }
        keys:
          - { key: mod+1, input: { version: 1.10, __proto__: 1 } }
          - { key: Mod+1, input: { version: 1.10, __proto__: 1 } }
          - { key: Mod+2 }
          - { key: Mod+3, when: false }
        errors: { __proto__: One, constructor: { message: Two, field: tags }, 404: Three }
        analytics: { attributes: [{ field: version, as: toString }, { version: tags }] }
      pair: { input: { type: string, title: string, format: string, id: string } }
menus:
  __proto__: { action: separator }
  "*/ \\" \\n": []
  sections:
    - separator
    - { role: a, group: one@10 }
    - { role: b }
    - { role: c, group: two }
    - { role: d, group: one@9.5 }
    - separator
    - separator
    - { role: e }
    - { role: f, group: one }
    - { role: g }
    - { role: h, group: one@-1 }
    - separator
`,
  "more.yaml": `
menus:
  included:
    - paint.red
    - toolbar.edit.fill
    - " edit.set(version: 1.10, tags: 7) "
    - 'edit.set("tags": [1, 2])'
    - edit.pair
    - { menu: __proto__, title: Inner, when: false }
`,
  "use.ts": `
    import type { AnalyticsEvent, AppTypes, MenuName } from "./generated/index.js";
    export const names: MenuName[] = ["__proto__", "included"];
    // @ts-expect-error
    export const unknown: MenuName = "other";
    export const late: AppTypes["late"] = true;
    export const attributes: AnalyticsEvent["attributes"] = { toString: "1.10", version: [1] };`,
});

let generated: any;
beforeAll(async () => void (generated = await project.load()));

test("the output compiles, with typed names", () => {
  expect(project.compile()).toBe("");
});

test("groups stand together where they first appear, sorted, between single separators", () => {
  const drawn = generated.registry.menus.sections.map(({ role = "|" }: any) => role);
  expect(drawn.join("")).toBe("hfda|b|c|eg");
});

test("a menu's name is any text, and an action may be called separator", () => {
  const { menus } = generated.registry;
  expect(Object.keys(menus)).toEqual(["__proto__", '*/ " \n', "sections", "included"]);
  expect(Object.values(menus)[0]).toEqual([{ type: "action", identifier: "separator" }]);
});

test("the identifiers that the build takes are ones that the runtime runs", async () => {
  const { app, calls } = startApp(generated);
  for (const { identifier } of generated.registry.menus.included.slice(0, 4)) await app.invoke(identifier);
  expect(calls.map(({ action, parameters, input }) => [action.id, parameters, input])).toEqual([
    ["edit.fill", ["red"], undefined],
    ["edit.fill", [], undefined],
    ["edit.set", [], { version: "1.10", tags: [7] }],
    ["edit.set", [], { tags: [1, 2] }],
  ]);
});

test("a shortcut's input is read by its types, and one with neither input nor when is plain", () => {
  const { keys, keyBindings } = generated.actions.edit.set;
  expect(keys).toEqual({ default: ["Mod+2"] });
  expect(JSON.stringify(keyBindings)).toBe(
    '[{"key":"Mod+1","platform":"default","input":{"version":"1.10","__proto__":1}},{"key":"Mod+3","platform":"default","when":"false"}]',
  );
});

test("late is inherited until something inside opts out", () => {
  const late = Object.values<any>(generated.actionsById).filter((action) => action.late);
  expect(late.map(({ id }) => id)).toEqual(["separator", "menus.eager.b"]);
});

test("true and false are conditions", () => {
  expect(startApp(generated).app.validate("separator")).toMatchObject({ state: "active", checked: false });
});

test("errors, attributes and labels keep awkward names", () => {
  const { errors, analytics, input } = generated.actions.edit.set;
  expect(Object.keys(errors)).toEqual(["404", "__proto__", "constructor"]);
  expect(analytics).toMatchObject({
    attributes: ["version", "tags"],
    names: { version: "toString", tags: "version" },
  });
  expect(input.fields["tools?"]).toEqual({ array: { ref: "Tool", labels: { pen: "Pen" } } });
});

test("directly under input, the keys of the long form are still fields", () => {
  expect(Object.keys(generated.actions.edit.pair.input.fields)).toEqual(["type", "title", "format", "id"]);
});

test("the build refuses just the arguments that the runtime refuses", async () => {
  const name = fc.constantFrom("version", "tags", '"tags"', "tools", "__proto__", "other");
  const value = fc.constantFrom(
    "1",
    "1.5",
    "pen",
    '"1"',
    "[1]",
    '["pen"]',
    "null",
    "9007199254740993",
    "(",
    "",
  );
  const list = fc.array(fc.tuple(name, value), { minLength: 1, maxLength: 2 });
  const identifiers = fc
    .sample(list, { seed: SEED, numRuns: 300 })
    .map((pairs) => `edit.set(${pairs.map((pair) => pair.join(": ")).join(", ")})`);
  const problems = await problemsOf({
    "actions.yaml": project.read("actions.yaml"),
    "more.yaml": `menus: { tried: [\n${identifiers.map((text) => `  ${JSON.stringify(text)},\n`).join("")}  ] }`,
  });
  const refused = new Set(problems.map((problem) => parseInt(problem) - 2));
  const { app } = startApp(generated);
  const outcomes = await Promise.all(identifiers.map((identifier) => app.invoke(identifier)));
  expect(identifiers.filter((_, index) => outcomes[index].ok === refused.has(index))).toEqual([]);
  expect(Math.min(refused.size, identifiers.length - refused.size)).toBeGreaterThan(30);
});
