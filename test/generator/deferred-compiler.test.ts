import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.js";

const BUILD = `import { createRequire } from "node:module";
  const require = createRequire(import.meta.url);
  const compilerPath = require.resolve("@ts-morph/common/dist/typescript.js");
  const build = async () => (await import("actions-gen")).build({ out: "generated" });`;

function run(manifest: string, script: string) {
  const project = createProject({ "actions.yaml": manifest, "script.js": `${BUILD}\n${script}` });
  project.link("ts-morph", "@ts-morph/common");
  const { stdout, stderr } = spawnSync(process.execPath, ["script.js"], {
    cwd: project.dir,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  return { printed: stdout.trim(), output: project.output() };
}

const EDITOR = readFileSync(join(ROOT, "fixtures/valid/editor/actions.yaml"), "utf8");
const COMMENT_LIKE = 'features: { f: { title: "a // b */", actions: { a: } } }';

test.each([
  ["which it never loads", EDITOR, "true"],
  ["which it loads for what may be a comment", COMMENT_LIKE, "false"],
])("a build prints the same as with ts-morph's compiler, %s", (_, manifest, isStandIn) => {
  const script =
    'await build(); console.log(require("node:util").types.isProxy(require.cache[compilerPath].exports));';
  const [deferred, whole] = [run(manifest, script), run(manifest, `require("ts-morph"); ${script}`)];
  expect([deferred.printed, whole.printed]).toEqual([isStandIn, "false"]);
  expect(deferred.output).toEqual(whole.output);
});

test("ts-morph still works in full for others in the process", () => {
  const script = `await build();
    const { Project, ts } = require("ts-morph");
    const file = new Project({ useInMemoryFileSystem: true }).createSourceFile("a.ts", "const a = { b: 1 /* c */ };");
    const object = file.getVariableDeclaration("a").getInitializer();
    object.addPropertyAssignment({ name: "d", initializer: "true" });
    const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, "let");
    console.log(object.getType().getText(), scanner.scan() === ts.SyntaxKind.LetKeyword, Object.keys(ts).includes("factory"));`;
  expect(run(EDITOR, script).printed).toBe("{ b: number; d: boolean; } true true");
});
