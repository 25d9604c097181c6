import { spawn } from "node:child_process";
import { once } from "node:events";
import { ROOT } from "../../support/project.js";

/** Runs a module in a process of its own, where `node` is the entry. `fileBlocks` caps the size of its files. */
export async function runScript(code: string, { fileBlocks = 0 } = {}) {
  const node = [
    process.execPath,
    "--input-type=module",
    "-e",
    `import * as node from "actions-gen/node";\n${code}`,
  ];
  const [command, ...args] = fileBlocks
    ? ["sh", "-c", `ulimit -f ${fileBlocks}; exec "$@"`, "sh", ...node]
    : node;
  const child = spawn(command, args, { cwd: ROOT });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
  const [status] = await once(child, "close");
  return { status, printed };
}
