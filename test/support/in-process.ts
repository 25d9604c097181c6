import { createRequire } from "node:module";
import { Writable } from "node:stream";
import { vi } from "vitest";

const require = createRequire(import.meta.url);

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
  const exit = vi.spyOn(process, "exit");
  const ended = new Promise((end) => exit.mockImplementation(end as typeof process.exit));
  const spies = [
    exit,
    vi.spyOn(process, "stdout", "get").mockReturnValue(stdout.stream),
    vi.spyOn(process, "stderr", "get").mockReturnValue(stderr.stream),
  ];
  try {
    Object.assign(process, { argv: [process.execPath, script, ...args], env });
    process.chdir(cwd);
    // The script runs again, while all that it requires stays loaded.
    delete require.cache[script];
    require(script);
    return { status: await ended, stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    process.chdir(home);
    Object.assign(process, before);
    for (const spy of spies) spy.mockRestore();
  }
}
