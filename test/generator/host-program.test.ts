import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

/** Runs a program that calls `build()` between two pieces of its own, and gives what it printed. */
function runHost(before: string, after: string) {
  const project = createProject({
    "actions.yaml": "features: { f: { actions: { a: &same { title: A }, b: *same } } }",
    "host.js": `import { createRequire } from "node:module";
      import { types } from "node:util";
      import { build } from "actions-gen";
      const require = createRequire(import.meta.url);
      ${before}
      if (!(await build()).ok) throw new Error("The build failed");
      ${after}`,
  });
  project.link("ts-morph");
  const { stdout, stderr } = spawnSync(process.execPath, ["host.js"], { cwd: project.dir, encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("after a build, the host program's ts-morph is the published one, and works", () => {
  const after = `const { Project, ts } = require("ts-morph");
    const project = new Project({ useInMemoryFileSystem: true });
    const file = project.createSourceFile("a.ts", "const a = { b: 1 /* c */ }; Math.abs(a.b);");
    const object = file.getVariableDeclaration("a").getInitializer();
    object.addPropertyAssignment({ name: "d", initializer: "true" });
    console.log(JSON.stringify({
      isProxy: types.isProxy(ts),
      errors: file.getPreEmitDiagnostics().length,
      type: object.getType().getText(),
    }));`;
  expect(runHost("", after)).toEqual({ isProxy: false, errors: 0, type: "{ b: number; d: boolean; }" });
});

test("a build never replaces or changes the host program's environment", () => {
  const before = `const writes = [];
    const note = (_, name) => writes.push(name) > 0;
    const env = new Proxy(process.env, { set: note, deleteProperty: note, defineProperty: note });
    Object.defineProperty(process, "env", { get: () => env, set: () => writes.push("the whole") });`;
  expect(runHost(before, "console.log(JSON.stringify(writes));")).toEqual([]);
});
