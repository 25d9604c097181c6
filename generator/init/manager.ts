import { basename, join } from "node:path";
import { ancestry, findUpwards, jsonOf, namesIn } from "../project/files.js";
import { DENO_CONFIGS, type Package } from "../project/package.js";

const MANAGERS = {
  deno: { marks: [...DENO_CONFIGS, "deno.lock"], run: "deno run -A npm:", addDev: "deno add --dev" },
  bun: { marks: ["bun.lock", "bun.lockb"], run: "bunx ", addDev: "bun add --dev" },
  pnpm: {
    marks: ["pnpm-lock.yaml", "pnpm-workspace.yaml"],
    run: "pnpm exec ",
    addDev: "pnpm add --save-dev",
  },
  yarn: { marks: ["yarn.lock", ".pnp.cjs"], run: "yarn ", addDev: "yarn add --dev" },
  npm: { marks: ["package-lock.json"], run: "npx ", addDev: "npm install --save-dev" },
} as const;

type Name = keyof typeof MANAGERS;

const NAMES = Object.keys(MANAGERS) as Name[];

/** A project's package manager, and how its commands are spelt. */
export interface Manager {
  readonly name: Name;
  /** Yarn's Plug'n'Play, which has no node_modules. */
  readonly isPnp: boolean;
  readonly run: (command: string) => string;
  readonly addDev: (name: string) => string;
}

/** From text such as `pnpm@10.1.0`, or the user agent `pnpm/10.1.0 npm/?`. */
const namedIn = (text: unknown): Name | undefined =>
  NAMES.find((name) => typeof text === "string" && text.split(/[@/]/)[0] === name);

function usedIn(folder: string): Name | undefined {
  const files = namesIn(folder);
  return (
    namedIn(jsonOf(join(folder, "package.json"))["packageManager"]) ??
    NAMES.find((name) => MANAGERS[name].marks.some((mark) => files.includes(mark)))
  );
}

export function findManager({ folder }: Package): Manager {
  // A workspace keeps its lock file at its root.
  const name =
    ancestry(folder).map(usedIn).find(Boolean) ?? namedIn(process.env["npm_config_user_agent"]) ?? "npm";
  const { run, addDev } = MANAGERS[name];
  const atRoot = name === "pnpm" && namesIn(folder).includes("pnpm-workspace.yaml");
  return {
    name,
    isPnp: basename(findUpwards(folder, ".pnp.cjs", "package-lock.json") ?? "") === ".pnp.cjs",
    run: (command) => run + command,
    addDev: (added) => `${addDev}${atRoot ? " --workspace-root" : ""} ${added}`,
  };
}
