import type { ErrorPayload, Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { buildOnce, type BuildReport } from "./builder.js";
import { colorsFor, NO_COLORS, type Colors } from "./colors.js";
import { positionOf } from "./diagnostics/diagnostic.js";
import { hasErrors, type Problem } from "./diagnostics/problem.js";
import { describeFailure, summariseBuild } from "./terminal.js";
import type { Watcher } from "./watch/watcher.js";

const NAME = "actions-gen";

/** Paths are relative to Vite's `root`. */
export interface ActionsGenOptions {
  /** By default `actions.yaml` or `actions.yml`. */
  readonly manifest?: string | undefined;
  /** Replaces the manifest's `output.dir`. */
  readonly out?: string | undefined;
}

async function render(problems: readonly Problem[], root: string, colors: Colors): Promise<string> {
  const { renderPretty } = await import("./diagnostics/pretty.js");
  return renderPretty(problems, root, colors).trimEnd();
}

/** The overlay links each absolute `file:line:column` in `stack` to the editor. */
async function overlayOf(problems: readonly Problem[], root: string): Promise<ErrorPayload["err"]> {
  const places = problems.map(({ place }) => {
    const { line, column } = positionOf(place);
    return `${place.file.path}:${line}:${column}`;
  });
  return { plugin: NAME, message: await render(problems, root, NO_COLORS), stack: places.join("\n") };
}

function logSuccess(report: BuildReport, { logger, root }: ResolvedConfig): void {
  if (report.written.length + report.removed.length === 0) return;
  logger.info(`[${NAME}] ${summariseBuild(report, root)}`, { timestamp: true });
}

interface DevSession extends Watcher {
  /** Why the last build failed, if it did. */
  failure(): ErrorPayload["err"] | undefined;
}

async function serve({ config, ws }: ViteDevServer, options: ActionsGenOptions): Promise<DevSession> {
  const { startWatcher } = await import("./watch/watcher.js");
  let failure: ErrorPayload["err"] | undefined;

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
  return { ...watcher, failure: () => failure };
}

/** Generates the bindings before Vite starts, and again whenever the manifest changes. */
export function actionsGen({ manifest, out }: ActionsGenOptions = {}): Plugin {
  // By environment, since a restart starts the new server before it closes the old one.
  const sessions = new WeakMap<object, DevSession>();

  async function generate(config: ResolvedConfig, watchFile?: (path: string) => void): Promise<void> {
    const report = await buildOnce({ manifest, out, cwd: config.root });
    for (const { path } of report.inputs.files) watchFile?.(path);
    logSuccess(report, config);
    if (!hasErrors(report.problems)) return;
    const message = `\n${await render(report.problems, config.root, NO_COLORS)}`;
    // The mistake is in the manifest, so our own stack would only distract.
    throw Object.assign(new Error(message), { stack: message });
  }

  return {
    name: NAME,
    enforce: "pre",
    async configureServer(server) {
      // With watching off, as under `vitest run`, no later save can mend a failure.
      if (server.config.server.watch === null) await generate(server.config);
      else sessions.set(server.environments.client, await serve(server, { manifest, out }));
    },
    async buildStart() {
      const config = this.environment.getTopLevelConfig();
      if (config.command === "build") await generate(config, (path) => this.addWatchFile(path));
    },
    resolveId: {
      order: "post",
      // If no build has succeeded yet, Vite's "failed to resolve" would cover the cause.
      handler(source) {
        const failure = source.startsWith(".") ? sessions.get(this.environment)?.failure() : undefined;
        if (failure) throw Object.assign(new Error(failure.message), failure);
      },
    },
    async closeBundle() {
      await sessions.get(this.environment)?.close();
    },
  };
}

export default actionsGen;
