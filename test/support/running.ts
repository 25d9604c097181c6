import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, vi } from "vitest";
import { BIN } from "./project.js";

/** Waits until the assertions pass. The limit is far off, since a busy machine is no failure. */
export function eventually(assertions: () => unknown) {
  return vi.waitFor(assertions, { timeout: 40_000, interval: 10 });
}

/** Starts the command line without waiting for it. It is killed when the test ends. */
export function startCli(project: { dir: string }, args: string[], nodeFlags: string[] = []) {
  const env = { ...process.env, NO_COLOR: "1" };
  const child = spawn(process.execPath, [...nodeFlags, BIN, ...args], { cwd: project.dir, env });
  const ended = once(child, "close").then(([status, signal]) => status ?? signal);
  let unread = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (unread += chunk));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return {
    child,
    ended,
    /** Waits for the text, and gives all that was printed up to the end of its line. */
    async readUntil(text: string) {
      await eventually(() => expect(unread.slice(0, unread.lastIndexOf("\n"))).toContain(text));
      const end = unread.indexOf("\n", unread.indexOf(text)) + 1;
      const read = unread.slice(0, end);
      unread = unread.slice(end);
      return read;
    },
  };
}
