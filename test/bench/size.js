// Bundles an ordinary app, alone and with parts of the page, and fails if one has grown past its ceiling.

import { gzipSync } from "node:zlib";
import { analyzeMetafileSync, buildSync } from "esbuild";
import { printFigure } from "./measure.js";
import { createWorkspace, generateIn } from "./workspace.js";

const MANIFEST = `context: { selected: string }
features:
  notes:
    actions:
      create:
        input: { title: string, body?: string, color: [red, green, blue], tags: "string[]" }
        keys: Mod+N
      pin: { needs: selected, keys: Mod+P }
menus:
  note: [notes.create, notes.pin]`;

const APP = `import { actions, createApp } from "./generated/index.js";
  const app = createApp({
    handlers: { "notes.create": ({ input }) => input.title, "notes.pin": ({ context }) => context.selected },
  });
  app.provide(() => ({ selected: "7" }));
  app.perform(actions.notes.create, { title: "Tea", color: "red", tags: [] });`;

/**
 * `imports` are what the app uses beside the ordinary app, by entry. `budget` is the target, in kB. One that is missed has a
 * `ceiling` just above its size, so that it cannot grow unnoticed; docs/performance.md says why it is missed.
 */
const APPS = [
  { name: "An ordinary app", budget: 14, ceiling: 15.5, imports: {} },
  { name: "With bindKeys", budget: 22, ceiling: 24, imports: { dom: "bindKeys" } },
  { name: "With bindControls", imports: { dom: "bindControls" } },
  { name: "With bindLinks", imports: { dom: "bindLinks" } },
  { name: "With bindRoot", imports: { dom: "bindRoot" } },
  { name: "With bindRoot and bindMenus", imports: { dom: "bindRoot, bindMenus" } },
  { name: "With bindRoot and createPalette", imports: { dom: "bindRoot, createPalette" } },
  {
    name: "With all our widgets",
    budget: 68,
    ceiling: 76.4,
    imports: { dom: "bindRoot, bindMenus, createPalette" },
  },
  {
    name: "With own components",
    budget: 36,
    ceiling: 37.6,
    imports: { dom: "bindKeys", ui: "searchActions, formOf, choose", runtime: "menuOf" },
  },
  { name: "With menuOf", imports: { runtime: "menuOf" } },
  { name: "With keymapOf", imports: { runtime: "keymapOf" } },
  { name: "With createHistory", imports: { undo: "createHistory" } },
  { name: "With mount", imports: { plugins: "mount" } },
  { name: "With createHooks", imports: { react: "createHooks" } },
  {
    name: "With every React hook",
    imports: { react: "createHooks, createSearchHooks, createFormHooks, createShortcutHooks" },
  },
];

const dir = createWorkspace({ "actions.yaml": MANIFEST });
await generateIn(dir);

for (const { name, budget, ceiling = budget, imports } of APPS) {
  const exported = Object.entries(imports).map(
    ([entry, names]) => `export { ${names} } from "actions-gen/${entry}";`,
  );
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: [APP, ...exported].join("\n"), resolveDir: dir },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react"],
    write: false,
    metafile: true,
  });
  const kilobytes = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  printFigure(`${name}, gzipped`, "kB", kilobytes, budget);
  if (kilobytes > ceiling) {
    console.error(`The bundle has grown past ${ceiling} kB.${analyzeMetafileSync(metafile)}`);
    process.exitCode = 1;
  }
}
