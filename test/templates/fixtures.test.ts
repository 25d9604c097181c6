import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startApp } from "../support/apps.js";
import { createProject, ROOT } from "../support/project.js";

// `npx vitest run -u` rewrites the expected output.

const VALID = join(ROOT, "fixtures/valid");

function copyOf(name: string) {
  const project = createProject();
  cpSync(join(VALID, name), project.dir, { recursive: true, filter: (path) => !path.endsWith("generated") });
  return project;
}

describe.each(readdirSync(VALID))("%s", (name) => {
  const project = copyOf(name);

  test("gives the expected code", async () => {
    await project.load();
    for (const [file, text] of Object.entries(project.output())) {
      await expect(text).toMatchFileSnapshot(join(VALID, name, "generated", file));
      expect(text).not.toMatch(/: any\b|<any\b|as any\b|@ts-/);
    }
  });

  test.each([
    ["7", ["es2022"]],
    ["5.9", ["es2022"]],
    ["7", ["es2022", "dom"]],
    ["5.9", ["es2022", "dom"]],
  ] as const)("compiles on TypeScript %s with %j", async (version, lib) => {
    await project.load();
    expect(project.compile(version, { lib })).toBe("");
  });
});

test("awkward names keep their exports and their meaning", async () => {
  const project = copyOf("awkward-names");
  const generated = await project.load();
  const { actions, actionsById } = generated;
  const { app } = startApp(generated, { handlers: { ["__proto__"]: () => "ran" } });
  expect(Object.keys(actions)).toEqual(["index", "default", "actions", "con"]);
  expect(actionsById.constructor).toBeUndefined();
  expect(actions.default.import.true).toMatchObject({
    title: "404",
    keys: { default: ["3"] },
    when: "false",
  });
  expect(await app.invoke("__proto__")).toEqual({ ok: true, value: "ran" });

  const { value } = await app.invoke('index.on(__proto__: x, "two words": 2, "": { "steps": [{}] })');
  expect(Object.entries(value)).toEqual([
    ["__proto__", "x"],
    ["two words", 2],
    ["", { steps: [{ text: "" }] }],
  ]);
  expect(value["toString"]).toBeUndefined();

  project.write({
    "use.ts": `
      import { actions, type App, type Record as R, type Promise as P, type ProductId } from "./generated/index.js";
      import type { default as Default, delete as Delete, Input, noteId } from "./generated/index.js";
      export const values: [R, P, Default, Delete, Delete.Input, Input, ProductId, noteId] =
        [{ key: "" }, { a: { key: "" } }, "b", { reason: "a" }, {}, { text: "" }, "any text", 1];
      declare const app: App;
      void app.perform(actions.index.on, { ["__proto__"]: "x", "two words": 2, "": { steps: [{}] } });`,
  });
  expect(project.compile()).toBe("");
});
