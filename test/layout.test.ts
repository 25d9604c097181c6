import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { createProject, ROOT } from "./support/project.js";

const { exports: entries } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const importsOf = (file: string) =>
  [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:from |import\()"([^"$\s]+)"/g)].map(([, name]) =>
    name.startsWith(".") ? join(dirname(file), name) : name,
  );

test("the runtime imports nothing outside itself, but Node in /node and React in /react", () => {
  const allowed = (file: string, name: string) =>
    name.startsWith("runtime/") ||
    (file.startsWith("runtime/node/") && name.startsWith("node:")) ||
    (file.startsWith("runtime/react/") && name === "react");
  const files = globSync("runtime/**/*.ts", { cwd: ROOT });
  expect(
    files.flatMap((file) =>
      importsOf(file)
        .filter((name) => !allowed(file, name))
        .map((name) => `${file}: ${name}`),
    ),
  ).toEqual([]);
  expect(files.flatMap(importsOf).length).toBeGreaterThan(100);
});

test("templates do no I/O", () => {
  const names = globSync("templates/**/*.ts", { cwd: ROOT }).flatMap(importsOf);
  expect(
    names.filter((name) => /^node:(fs|child_process)|^generator\/(read|resolve|output)\//.test(name)),
  ).toEqual([]);
  expect(names).toContain("ts-morph");
});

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
