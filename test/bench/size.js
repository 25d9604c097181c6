// Bundles an app with one gated, linked action, and fails if it has outgrown its budget.

import { gzipSync } from "node:zlib";
import { analyzeMetafileSync, buildSync } from "esbuild";
import { printFigure } from "./measure.js";
import { createWorkspace, generateIn } from "./workspace.js";

const BUDGET_KB = 12;

const dir = createWorkspace({
  "actions.yaml": `features:
  notes:
    constraints: { flag: notes }
    actions:
      open: { input: { id: string }, urls: /notes/:id }`,
  "main.js": `import { actions, createApp } from "./generated/index.js";
    const app = createApp({ handlers: { "notes.open": ({ input }) => input.id }, gates: { flags: { get: () => true } } });
    app.open(app.link(actions.notes.open, { id: "7" }));`,
});
await generateIn(dir);
const options = { absWorkingDir: dir, entryPoints: ["main.js"], bundle: true, minify: true, format: "esm" };
const { outputFiles, metafile } = buildSync({ ...options, write: false, metafile: true });
const kilobytes = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;

printFigure("One gated, linked action, minified, gzipped", "kB", kilobytes, BUDGET_KB);
if (kilobytes > BUDGET_KB) {
  console.error(`The bundle has passed its budget of ${BUDGET_KB} kB.${analyzeMetafileSync(metafile)}`);
  process.exitCode = 1;
}
