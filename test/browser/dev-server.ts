import { actionsGen } from "actions-gen/vite";
import { createServer } from "vite";
import { onTestFinished } from "vitest";
import { ROOT } from "../support/project.js";

/** Serves a project with Vite and our plugin, until the test ends. */
export async function startDevServer(dir: string) {
  const server = await createServer({
    root: dir,
    configFile: false,
    logLevel: "silent",
    plugins: [actionsGen()],
    server: { host: "127.0.0.1", port: 0, fs: { allow: [dir, ROOT] } },
  });
  onTestFinished(() => server.close());
  return server.listen();
}
