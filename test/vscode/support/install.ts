import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { run } from "../../setups/support/shell.js";
import { ROOT, scratchFolder } from "../../support/project.js";

const PINS = join(ROOT, "test/vscode/editor");

/** With no language and no source control, it starts sooner, and has no reason to reach for the network. */
const PARTS = ["out", "resources", "package.json", "product.json", "extensions/theme-defaults"];

/** Installs VS Code's server outside the checkout, and gives its folder. */
export async function installEditor() {
  const { editor } = JSON.parse(readFileSync(join(PINS, "package.json"), "utf8"));
  const dir = scratchFolder();
  cpSync(PINS, dir, { recursive: true });
  // The package around it would install a web server of its own, and compile native modules.
  const [packed] = await Promise.all([
    run(`npm pack ${editor.package} --json --loglevel error`, dir),
    run("npm ci --ignore-scripts", dir),
  ]);
  const [{ filename, integrity }] = JSON.parse(packed);
  expect(integrity).toBe(editor.integrity);
  const parts = PARTS.map((part) => `package/lib/vscode/${part}`);
  await run(`tar -xzf ${filename} --strip-components 3 ${parts.join(" ")}`, dir);
  return dir;
}
