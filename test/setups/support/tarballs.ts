import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/project.js";
import { run } from "./shell.js";

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const { TARBALLS_DIR, ACTIONS_GEN_SCRATCH } = process.env;
const folder = TARBALLS_DIR ?? ACTIONS_GEN_SCRATCH!;

export const TARBALL = join(folder, `actions-gen-${version}.tgz`);
export const RUNTIME_TARBALL = join(folder, `actions-gen-runtime-${version}.tgz`);

/** Packs both packages, unless TARBALLS_DIR names a folder that has them already. */
export async function pack() {
  if (TARBALLS_DIR) return;
  await run(`npm pack --pack-destination "${folder}"`, ROOT);
  await run(`npm run pack:runtime -- --pack-destination "${folder}"`, ROOT);
}
