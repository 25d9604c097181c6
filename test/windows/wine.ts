// Windows' own build of Node, run by Wine. Paths, file locks and case are those of Windows, and there is no shell.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installNode } from "../setups/support/node-builds.js";
import { emptySetup, newFolder } from "../setups/support/setup.js";
import { run } from "../setups/support/shell.js";

/** The name that Wine gives to a path of this system. */
export const onDriveZ = (path: string) => `Z:${path.replaceAll("/", "\\")}`;

export async function startWindows() {
  const home = emptySetup();
  const exe = await installNode("windows");
  const env = {
    PATH: process.env.PATH,
    HOME: home.dir,
    WINEPREFIX: newFolder(),
    WINEDEBUG: "-all",
    LANG: "C.UTF-8",
    NO_COLOR: "1",
  };
  let started = 0;

  /** Both streams go to a file, since Node cannot write to Wine's pipes. */
  function wine(args: string[], cwd: string) {
    const log = join(home.dir, `${++started}.log`);
    const descriptor = openSync(log, "a");
    const child = spawn("wine", args, { cwd, env, stdio: ["ignore", descriptor, descriptor] });
    closeSync(descriptor);
    const printed = () => readFileSync(log, "utf8");
    const ended = once(child, "close").then(([status]) => ({ status, printed: printed() }));
    return { printed, ended, stop: () => void child.kill() };
  }

  // Node refuses to start on the older Windows that Wine may claim to be.
  const { status, printed } = await wine(["winecfg", "-v", "win10"], home.dir).ended;
  if (status !== 0) throw new Error(`Wine could not be set up:\n${printed}`);

  return {
    node: (args: string[], cwd: string) => wine([exe, ...args], cwd),
    /** Wine's server ends soon after its last program, and writes to its folder as it does. */
    finish: () => run("wineserver --wait", home.dir, { WINEPREFIX: env.WINEPREFIX }),
  };
}
