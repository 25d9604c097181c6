import { randomUUID } from "node:crypto";
import { Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { vi } from "vitest";

function recorder() {
  let text = "";
  const stream = new Writable({ write: (chunk, _, done) => ((text += chunk), done()) });
  return { stream: stream as any, text: () => text };
}

/** Runs a command's script as if this process had been started for it. Only one may run at a time. */
export async function runInProcess(script: string, args: string[], cwd: string, env: NodeJS.ProcessEnv) {
  const before = { argv: process.argv, env: process.env };
  const home = process.cwd();
  const [stdout, stderr] = [recorder(), recorder()];
  const exit = vi.spyOn(process, "exit").mockReturnValue(undefined as never);
  const spies = [
    exit,
    vi.spyOn(process, "stdout", "get").mockReturnValue(stdout.stream),
    vi.spyOn(process, "stderr", "get").mockReturnValue(stderr.stream),
  ];
  try {
    Object.assign(process, { argv: [process.execPath, script, ...args], env });
    process.chdir(cwd);
    // The query has the script run again, while all that it imports stays loaded.
    await import(/* @vite-ignore */ `${pathToFileURL(script).href}?run=${randomUUID()}`);
    return { status: exit.mock.calls[0]?.[0], stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    process.chdir(home);
    Object.assign(process, before);
    for (const spy of spies) spy.mockRestore();
  }
}
