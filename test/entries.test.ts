import { build } from "esbuild";
import { expect, test } from "vitest";
import { ENTRIES, RUNTIME_ENTRIES } from "./support/entries.js";
import { createProject } from "./support/project.js";

test("a project on the compiler's older module resolution finds every entry's types", async () => {
  const project = createProject({
    "actions.yaml": "features: { f: { actions: { a: } } }",
    "use.ts": ENTRIES.map(({ specifier, esm }, index) =>
      // What `require` gives for these is the plugin itself.
      /[\\/]bundlers[\\/]/.test(esm)
        ? `export { actionsGen as entry${index} } from "${specifier}";`
        : `export * as entry${index} from "${specifier}";`,
    ).join("\n"),
  });
  await project.build();
  const options = { module: "commonjs", verbatimModuleSyntax: false, skipLibCheck: true };
  expect(project.compile("5.9", options)).toBe("");
});

test.each(["7", "5.9"] as const)(
  "TypeScript %s can name the parts of a binding, a feature and a menu",
  (version) => {
    const project = createProject({
      "use.ts": `import type { Binding, Feature, MenuItem } from "actions-gen/runtime";
      export const partsOf = (action: Binding) => ({ ...action });
      export const inputOf = (action: Binding) => action.input;
      export const constraintsOf = (feature: Feature) => feature.constraints;
      export const actionsIn = (items: MenuItem[]) => items.filter((item) => item.type === "action");`,
    });
    expect(project.compile(version, { isolatedDeclarations: false, skipLibCheck: true })).toBe("");
  },
);

test.each(RUNTIME_ENTRIES)(
  "$name loads in Node, and brings in no other entry's dependencies",
  async (entry) => {
    const { name: entryName, esm: file } = entry;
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
    const own = { "./node": /^node:/, "./react": /^react$/ }[entryName] ?? /^$/;
    expect(outside.filter((name) => !own.test(name))).toEqual([]);
    expect(Object.keys(await import(/* @vite-ignore */ file)).length).toBeGreaterThan(0);
  },
);
