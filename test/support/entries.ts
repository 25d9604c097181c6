import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

const targets: Record<string, { import: string; default: string }> = JSON.parse(
  readFileSync(join(ROOT, "package.json"), "utf8"),
).exports;

/** The package's JavaScript entries, such as `./runtime`, with the files that `import` and `require` find. */
export const ENTRIES = Object.entries(targets)
  .filter(([name]) => !name.endsWith(".json"))
  .map(([name, target]) => ({
    name,
    specifier: `actions-gen${name.slice(1)}`,
    esm: join(ROOT, target.import),
    cjs: join(ROOT, target.default),
    types: join(ROOT, target.import.replace(/\.js$/, ".d.ts")),
  }));

export const RUNTIME_ENTRIES = ENTRIES.filter(({ esm }) => esm.startsWith(join(ROOT, "dist/runtime")));
