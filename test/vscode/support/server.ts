import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { scratchFolder } from "../../support/project.js";
import { eventually } from "../../support/running.js";

const LISTENING = /listening on (\d+)\s/;

/** Starts VS Code's server on loopback, with these extensions, and with no gallery and no telemetry to call. */
export async function startServer(editor: string, extensions: string[]) {
  const installed = scratchFolder();
  for (const dir of extensions) cpSync(dir, join(installed, basename(dir)), { recursive: true });
  const flags = [
    ["--host", "127.0.0.1", "--port", "0", "--without-connection-token"],
    ["--telemetry-level", "off", "--disable-workspace-trust"],
    ["--extensions-dir", installed, "--server-data-dir", scratchFolder()],
  ];
  const server = spawn(process.execPath, ["out/server-main.js", ...flags.flat()], {
    cwd: editor,
    env: { PATH: process.env.PATH, HOME: scratchFolder(), EXTENSIONS_GALLERY: "{}" },
    stdio: ["ignore", "pipe", "pipe"],
    // In a group of its own, so that its extension host ends with it.
    detached: true,
  });
  const exited = once(server, "exit");
  let printed = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (printed += chunk));

  async function stop() {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid!, "SIGKILL");
    await exited;
  }

  await eventually(() => expect(printed).toMatch(LISTENING)).catch(async (error) => {
    await stop();
    throw error;
  });
  return { origin: `http://127.0.0.1:${LISTENING.exec(printed)![1]}`, stop };
}
