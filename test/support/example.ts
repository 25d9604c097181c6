import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { expect } from "vitest";
import { ROOT, scratchFolder } from "./project.js";

/** Builds the example's web app, in a process of its own, since under vitest NODE_ENV would make it a development build. */
export function buildExample(...options: string[]) {
  const dir = scratchFolder();
  const args = ["node_modules/vite/bin/vite.js", "build", "fixtures/notes", "--outDir", dir, "--emptyOutDir"];
  const env = { ...process.env, NODE_ENV: "production" };
  const { status, stderr } = spawnSync(process.execPath, [...args, ...options], {
    cwd: ROOT,
    env,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const names = globSync("**", { cwd: dir });
  return { dir, files: Object.fromEntries(names.map((name) => [name, readFileSync(join(dir, name))])) };
}
