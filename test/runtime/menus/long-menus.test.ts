import { menuOf } from "actions-gen/runtime";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectAlways, startApp } from "../../support/apps.js";
import { createProject } from "../../support/project.js";

const FIRST = [
  "a",
  "!a",
  "!(a || b)",
  "(a || b)",
  "true",
  "host",
  "n > 1",
  "kind =~ /x && y|^z/",
  "kind == 'x && y'",
  "kind in ['z', 'w']",
];
const REST = ["", " && b", " && !b && n == 2", " && b || n == 0", " && (host || c)"];
const conditions = FIRST.flatMap((first) => REST.map((rest) => first + rest));
const items = conditions.map((when) => ({ action: "f.go", title: when, when }));

const project = createProject({
  "actions.yaml": JSON.stringify({
    context: {
      a: "boolean",
      b: "boolean",
      c: "boolean",
      n: "integer",
      kind: "string",
      host: { type: "boolean", external: true },
    },
    features: { f: { actions: { go: null } } },
    menus: {
      long: items,
      nested: [{ title: "Inside", items }],
      ...Object.fromEntries(items.map((item, index) => [`short-${index}`, [item]])),
    },
  }),
});
const { app } = startApp(await project.load());

const draw = menuOf as (app: unknown, name: string, options: object) => any[];

test("a long menu shows what each item shows alone", async () => {
  const [flag, kind] = [fc.boolean(), fc.constantFrom("x && y", "z", "w", "v")];
  const contexts = fc.record(
    { a: flag, b: flag, c: flag, host: flag, n: fc.nat(3), kind },
    { requiredKeys: [] },
  );
  await expectAlways(
    fc.property(contexts, (context) => {
      const alone = items.flatMap((_, index) => draw(app, `short-${index}`, { context }));
      expect(draw(app, "long", { context })).toEqual(alone);
      expect(draw(app, "nested", { context })[0].items).toEqual(alone);
    }),
  );
});

test("a menu whose items name a first test, as version 0.1.0 wrote them, compiles and shows the same", async () => {
  const older = createProject({ "actions.yaml": project.read("actions.yaml") });
  await older.build();
  const code = older.read("generated/_menus.ts");
  expect(code).not.toContain("firstTest");
  const withFirstTests = code.replace(/when: "a && b"/g, '$&, firstTest: "a"');
  expect(withFirstTests).not.toBe(code);
  older.write({ "generated/_menus.ts": withFirstTests });
  expect(older.compile()).toBe("");
  const started = startApp(await import(older.path("generated/index.ts")));
  const options = { context: { a: true, b: true } };
  expect(draw(started.app, "long", options)).toEqual(draw(app, "long", options));
});
