// Lumino's registry and widgets, bundled as size.js bundles ours.

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { printFigure } from "./measure.js";

const COMMANDS = 'export { CommandRegistry } from "@lumino/commands";';

const BUNDLES = {
  "Lumino's commands": COMMANDS,
  "The same with its palette and menus": `${COMMANDS} export { CommandPalette, ContextMenu, Menu } from "@lumino/widgets";`,
};

for (const [name, contents] of Object.entries(BUNDLES)) {
  const resolveDir = fileURLToPath(new URL("peers/", import.meta.url));
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  printFigure(`${name}, gzipped`, "kB", gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000);
}
