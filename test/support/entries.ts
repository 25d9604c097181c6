import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

type Target = string | { [condition: string]: Target };

/** The file that a compiler reads for an `import`. The first condition that applies wins, as in Node. */
function declarationsOf(target: Target): string {
  if (typeof target === "string") return target.replace(/\.(m?)js$/, ".d.$1ts");
  const condition = Object.keys(target).find((key) => ["types", "import", "default"].includes(key));
  if (!condition) throw new Error(`Nothing to import in ${JSON.stringify(target)}`);
  return declarationsOf(target[condition]);
}

const targets: Record<string, Target> = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).exports;

/** The package's JavaScript entries, such as `./runtime`, each with its declaration file. */
export const ENTRIES = Object.entries(targets)
  .filter(([name]) => !name.endsWith(".json"))
  .map(([name, target]) => ({ name, types: join(ROOT, declarationsOf(target)) }));
