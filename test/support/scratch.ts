import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One folder for a whole run, outside the checkout, where our own Prettier settings do not reach. */
export default function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "actions-gen-test-")));
  process.env.ACTIONS_GEN_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
