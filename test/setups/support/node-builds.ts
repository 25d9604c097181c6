// Other builds of Node than the one that runs the tests. They come from conda-forge, since those on npm are not Node's own.

import { join } from "node:path";
import { newFolder } from "./setup.js";
import { run } from "./shell.js";

/** Each has a variable that can name a copy to use instead, the version to install, and its place in the package. */
const BUILDS = {
  22: { variable: "NODE_22_PATH", wanted: "nodejs=22.22.3", program: "bin/node" },
  24: { variable: "NODE_24_PATH", wanted: "nodejs=24.16.0", program: "bin/node" },
  windows: { variable: "NODE_WINDOWS_PATH", wanted: "nodejs=20.20.0 --platform win-64", program: "node.exe" },
};

/** Gives the path of the program. */
export async function installNode(build: keyof typeof BUILDS) {
  const { variable, wanted, program } = BUILDS[build];
  const own = process.env[variable];
  if (own) return own;
  const home = newFolder();
  await run("command -v micromamba", home).catch(() => {
    throw new Error(`This test needs another Node (${build}). Install micromamba, or set ${variable}.`);
  });
  await run(
    `micromamba create --yes --quiet --prefix ./node --override-channels --channel conda-forge ${wanted}`,
    home,
    { MAMBA_ROOT_PREFIX: join(home, "cache") },
  );
  return join(home, "node", program);
}
