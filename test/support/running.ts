import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { BIN, scratchFolder } from "./project.js";

/** Waits until the assertions pass. The limit is far off, since a busy machine is no failure. */
export function eventually<Result>(assertions: () => Result) {
  return vi.waitFor(assertions, { timeout: 40_000, interval: 10 });
}

/** For a bundler, which does not say when it has begun to watch: makes the change again until it is noticed. */
export function untilNoticed(change: () => void, assertions: () => unknown) {
  return eventually(() => {
    change();
    return vi.waitFor(assertions, { timeout: 4000, interval: 10 });
  });
}

/** Starts the command line without waiting for it. It is killed when the test ends. */
export function startCli(project: { dir: string }, args: string[], nodeFlags: string[] = []) {
  const env = { ...process.env, NO_COLOR: "1" };
  // One file keeps the two streams in the order of their writing, which two pipes would not.
  const log = join(scratchFolder(), "printed");
  const file = openSync(log, "a");
  const child = spawn(process.execPath, [...nodeFlags, BIN, ...args], {
    cwd: project.dir,
    env,
    stdio: ["ignore", file, file],
  });
  closeSync(file);
  const ended = once(child, "close").then(([status, signal]) => status ?? signal);
  let readSoFar = 0;
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await ended;
  });
  return {
    child,
    ended,
    /** Waits for the text, and gives all that was printed up to the end of its line. */
    async readUntil(text: string) {
      const unread = await eventually(() => {
        const rest = readFileSync(log, "utf8").slice(readSoFar);
        expect(rest.slice(0, rest.lastIndexOf("\n") + 1)).toContain(text);
        return rest;
      });
      const end = unread.indexOf("\n", unread.indexOf(text)) + 1;
      readSoFar += end;
      return unread.slice(0, end);
    },
  };
}
