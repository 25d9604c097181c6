import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { createProject, ROOT } from "./support/project.js";

const { exports: entries } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

test("a project on the compiler's older module resolution finds every entry's types", async () => {
  const names = Object.keys(entries).filter((entry) => entries[entry].endsWith(".js"));
  const project = createProject({
    "actions.yaml": "features: { f: { actions: { a: } } }",
    "use.ts": names
      .map((entry, index) => `export * as entry${index} from "${join("actions-gen", entry)}";`)
      .join("\n"),
  });
  await project.build();
  const options = { module: "commonjs", verbatimModuleSyntax: false, skipLibCheck: true };
  expect(project.compile("5.9", options)).toBe("");
});

const runtimeEntries = Object.keys(entries).filter((entry) => entries[entry].includes("/runtime/"));

test.each(runtimeEntries)("%s loads in Node, and brings in no other entry's dependencies", async (entry) => {
  const file = join(ROOT, entries[entry]);
  const { metafile } = await build({
    entryPoints: [file],
    bundle: true,
    write: false,
    metafile: true,
    packages: "external",
    platform: "node",
    format: "esm",
  });
  const outside = Object.values(metafile.inputs).flatMap(({ imports }) =>
    imports.filter((each) => each.external).map((each) => each.path),
  );
  const own = { "./node": /^node:/, "./react": /^react$/ }[entry] ?? /^$/;
  expect(outside.filter((name) => !own.test(name))).toEqual([]);
  expect(Object.keys(await import(/* @vite-ignore */ file)).length).toBeGreaterThan(0);
});
