import type { ErrorPayload, Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { buildOnce, type BuildReport } from "./builder.js";
import { errorWithoutStack, messagesOf, NAME, render, summaryOf } from "./bundlers/messages.js";
import type { ActionsGenOptions } from "./bundlers/types.js";
import { colorsFor } from "./colors.js";
import { positionOf } from "./diagnostics/diagnostic.js";
import { hasErrors, type Problem } from "./diagnostics/problem.js";
import { describeFailure } from "./terminal.js";
import type { Watcher } from "./watch/watcher.js";

export type { ActionsGenOptions };

/** The overlay links each absolute `file:line:column` in `stack` to the editor. */
async function overlayOf(problems: readonly Problem[], root: string): Promise<ErrorPayload["err"]> {
  const places = problems.map(({ place }) => {
    const { line, column } = positionOf(place);
    return `${place.file.path}:${line}:${column}`;
  });
  return { plugin: NAME, message: await render(problems, root), stack: places.join("\n") };
}

function logSuccess(report: BuildReport, { logger, root }: ResolvedConfig): void {
  const summary = summaryOf(report, root);
  if (summary) logger.info(`[${NAME}] ${summary}`, { timestamp: true });
}

interface DevSession extends Watcher {
  /** Why the last build failed, if it did. */
  failure(): ErrorPayload["err"] | undefined;
}

async function serve(server: ViteDevServer, options: ActionsGenOptions): Promise<DevSession> {
  const { config, ws } = server;
  const { startWatcher } = await import("./watch/watcher.js");
  let failure: ErrorPayload["err"] | undefined;
  let outputFolder: string | undefined;

  function show(next: typeof failure): void {
    // Vite would keep a message for a page yet to come, by when it may be untrue. An empty update closes the overlay.
    if (ws.clients.size > 0 && (next ?? failure)) {
      ws.send(next ? { type: "error", err: next } : { type: "update", updates: [] });
    }
    failure = next;
  }

  ws.on("connection", () => show(failure));
  const watcher = await startWatcher({
    ...options,
    cwd: config.root,
    async onReport(report) {
      const { problems } = report;
      const failed = hasErrors(problems);
      outputFolder = report.dir;
      if (problems.length > 0) {
        config.logger[failed ? "error" : "warn"](
          await render(problems, config.root, colorsFor(process.stderr)),
        );
      }
      logSuccess(report, config);
      show(failed ? await overlayOf(problems, config.root) : undefined);
    },
    onFailure(error) {
      const message = describeFailure(error);
      config.logger.error(`[${NAME}] ${message}`, { timestamp: true });
      show({ plugin: NAME, message, stack: "" });
    },
  });
  // Vite's watcher lists a folder before it listens to it, and so misses what the first build writes in between.
  if (outputFolder) server.watcher.add(outputFolder);
  return { ...watcher, failure: () => failure };
}

/** Kept by environment, since a restart starts the new server before it closes the old one. */
function createSessions() {
  // Vite 5 has no environments. Its sessions share one key, and the oldest is the next to close.
  const sessions = new Map<object | undefined, DevSession[]>();
  return {
    add(environment: object | undefined, session: DevSession): void {
      sessions.set(environment, [...(sessions.get(environment) ?? []), session]);
    },
    failure: (environment: object | undefined) => sessions.get(environment)?.at(-1)?.failure(),
    async close(environment: object | undefined): Promise<void> {
      const [oldest, ...others] = sessions.get(environment) ?? [];
      if (others.length > 0) sessions.set(environment, others);
      else sessions.delete(environment);
      await oldest?.close();
    },
  };
}

/** Generates the bindings before Vite starts, and again whenever the manifest changes. */
export function actionsGen({ manifest, out }: ActionsGenOptions = {}): Plugin {
  const sessions = createSessions();
  // Vite 5 has no environments to ask.
  let lastConfig: ResolvedConfig | undefined;

  async function generate(config: ResolvedConfig, watchFile?: (path: string) => void): Promise<void> {
    const report = await buildOnce({ manifest, out, cwd: config.root });
    for (const { path } of report.inputs.files) watchFile?.(path);
    logSuccess(report, config);
    const { error, warning } = await messagesOf(report, config.root);
    if (warning) config.logger.warn(warning);
    if (error) throw errorWithoutStack(`\n${error}`);
  }

  return {
    name: NAME,
    enforce: "pre",
    configResolved(config) {
      lastConfig = config;
    },
    async configureServer(server) {
      // With watching off, as under `vitest run`, no later save can mend a failure.
      if (server.config.server.watch === null) await generate(server.config);
      else sessions.add(server.environments?.client, await serve(server, { manifest, out }));
    },
    async buildStart() {
      const config = this.environment?.getTopLevelConfig() ?? lastConfig;
      if (config?.command === "build") await generate(config, (path) => this.addWatchFile(path));
    },
    resolveId: {
      order: "post",
      // If no build has succeeded yet, Vite's "failed to resolve" would cover the cause.
      handler(source) {
        const failure = source.startsWith(".") ? sessions.failure(this.environment) : undefined;
        if (failure) throw Object.assign(new Error(failure.message), failure);
      },
    },
    async closeBundle() {
      await sessions.close(this.environment);
    },
  };
}

export default actionsGen;
