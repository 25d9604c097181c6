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

test.each([EDITOR, COMMENT_LIKE])(
  "a build prints the same without ts-morph's compiler as with it (%#)",
  (manifest) => {
    const script = "await build(); console.log(!!require.cache[compilerPath]);";
    const [deferred, whole] = [run(manifest, script), run(manifest, `require("ts-morph"); ${script}`)];
    expect([deferred.printed, whole.printed]).toEqual(["false", "true"]);
    expect(deferred.output).toEqual(whole.output);
  },
);

test("ts-morph still works in full for others in the process", () => {
  const script = `await build();
    const { Project, ts } = require("ts-morph");
    const file = new Project({ useInMemoryFileSystem: true }).createSourceFile("a.ts", "const a = { b: 1 /* c */ }; Math.abs(a.b);");
    const object = file.getVariableDeclaration("a").getInitializer();
    object.addPropertyAssignment({ name: "d", initializer: "true" });
    const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, "let");
    console.log(file.getProject().getSourceFiles("*.ts").length, file.getPreEmitDiagnostics().length, object.getType().getText(), scanner.scan() === ts.SyntaxKind.LetKeyword, Object.keys(ts).includes("factory"));`;
  expect(run(EDITOR, script).printed).toBe("1 0 { b: number; d: boolean; } true true");
});
