import { dirname, resolve } from "node:path";
import type { Plugin, PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { createBuilder, type Builder, type BuildReport } from "../builder.js";
import { inputsUnchanged } from "../output/cache.js";
import { DEFAULT_MANIFESTS, disk } from "../read/files.js";
import { messagesOf, messagesOfFailure, NAME, type Messages } from "./messages.js";
import type { ActionsGenOptions } from "./types.js";
import { watchListOf, type WatchList } from "./watch-list.js";

export type { ActionsGenOptions };

const TALKATIVE_LEVELS = ["info", "debug", "verbose"];

const asList = (text: string | undefined): { text: string }[] => (text ? [{ text }] : []);

/** Builds again if a file was saved during the build, since esbuild watches a file only once we have named it. */
async function runUntilUnchanged(builder: Builder): Promise<BuildReport> {
  const report = await builder.run();
  return inputsUnchanged(report.inputs) ? report : builder.run();
}

/** A plugin cannot tell whether esbuild is watching, so each build generates, and names what to watch. */
function hookInto(build: PluginBuild, { manifest, out }: ActionsGenOptions): void {
  const { absWorkingDir: cwd = process.cwd(), outdir, logLevel = "", plugins } = build.initialOptions;
  const manifests = (manifest === undefined ? DEFAULT_MANIFESTS : [manifest]).map((name) =>
    resolve(cwd, name),
  );
  let builder: Builder | undefined;
  let outputFolder: string | undefined;
  let messages: Messages = {};
  let watchList: WatchList = { watchFiles: manifests, watchDirs: [] };
  let listed = false;

  build.onStart(async () => {
    listed = false;
    let edited = false;
    try {
      const report = await runUntilUnchanged((builder ??= createBuilder({ manifest, out, cwd })));
      // esbuild names files by their real paths.
      outputFolder = report.dir && disk.identify(report.dir);
      watchList = watchListOf(report, outdir === undefined ? [] : [resolve(cwd, outdir)]);
      messages = await messagesOf(report, cwd);
      edited = !!report.edited;
    } catch (error) {
      messages = messagesOfFailure(error);
    }
    const { error, warning, summary } = messages;
    // An edit to the user's package.json is reported at the default log level too.
    if (summary && (TALKATIVE_LEVELS.includes(logLevel) || (edited && !logLevel)))
      process.stderr.write(`[${NAME}] ${summary}\n`);
    return { errors: asList(error), warnings: asList(warning) };
  });

  // A plugin can name files to watch only by resolving or loading a module, which hides that module from later plugins.
  // So we do it once: in onLoad if we are the last plugin, or else by passing on their answer for one generated import.
  build.onResolve({ filter: /^/ }, async ({ path, ...request }) => {
    // With no output yet, "Could not resolve" would cover the cause.
    if (messages.error) {
      return { ...watchList, path, namespace: NAME, external: request.kind !== "entry-point" };
    }
    if (listed || dirname(request.importer) !== outputFolder) return undefined;
    listed = true;
    return { ...(await build.resolve(path, request)), ...watchList };
  });
  build.onLoad({ filter: /^/, namespace: NAME }, () => ({ contents: "" }));
  if (plugins?.at(-1)?.name === NAME) {
    build.onLoad({ filter: /^/ }, () => {
      if (listed) return undefined;
      listed = true;
      return watchList;
    });
  }

  build.onDispose(() => builder?.close());
}

/** Generates the bindings before esbuild builds, and in watch mode whenever the manifest changes. */
export function actionsGen(options: ActionsGenOptions = {}): Plugin {
  return createEsbuildPlugin(() => ({
    name: NAME,
    esbuild: { setup: (build) => hookInto(build, options) },
  }))();
}

export default actionsGen;
