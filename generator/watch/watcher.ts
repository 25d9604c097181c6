import { dirname } from "node:path";
import { createBuilder, type BuilderOptions, type BuildReport } from "../builder.js";
import { causeOf, UsageError } from "../diagnostics/problem.js";
import { inputsUnchanged } from "../output/cache.js";
import { createObserver } from "./observer.js";
import { targetsOf } from "./targets.js";

/** Some editors save by removing a file and writing it anew. */
const AFTER_REMOVAL_MS = 50;
/** chokidar may report two quick saves as one, so the files are checked again after this time. */
const SECOND_LOOK_MS = 60;
/** A failed read or write is retried after this time, since no event tells us when a full disk has room again. */
const RETRY_MS = 2000;

const STYLE_FILES =
  "{.prettierrc*,prettier.config.*,.editorconfig,{,.}biome.json{,c},deno.json{,c},package.json,package.yaml}";

export interface WatchOptions extends BuilderOptions {
  readonly cwd: string;
  /** Not called for a run that has nothing new to say. */
  readonly onReport: (report: BuildReport) => void | Promise<void>;
  /** A file could not be read, written or watched. The watcher carries on. */
  readonly onFailure: (error: unknown) => void;
}

export interface Watcher {
  close(): Promise<void>;
}

/** Builds now and at every change, one run at a time. Resolves once the first build is done and watched. */
export async function startWatcher({ onReport, onFailure, ...options }: WatchOptions): Promise<Watcher> {
  const builder = createBuilder(options);
  const home = dirname(builder.manifest);
  const newStyles = [...new Set([home, options.cwd])].map((folder) => ({ pattern: STYLE_FILES, folder }));
  const observer = createObserver({
    home,
    onChange: (change) => schedule(enqueue, change === "removed" ? AFTER_REMOVAL_MS : 0),
    onError: (error) => onFailure(new UsageError(`Cannot watch for changes: ${causeOf(error)}.`)),
  });
  let styleFiles: readonly string[] = [];
  let lastSaid: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let [queued, closed] = [false, false];

  function schedule(task: () => void, delay: number): void {
    clearTimeout(timer);
    if (closed) return;
    timer = setTimeout(() => {
      timer = undefined;
      task();
    }, delay);
  }

  function isNews(said: string): boolean {
    const same = said === lastSaid;
    lastSaid = said;
    return !same;
  }

  async function build(): Promise<void> {
    const report = await builder.run();
    const { inputs, problems, written, removed } = report;
    const said = JSON.stringify([inputs.files, problems.map(({ message }) => message)]);
    if (isNews(said) || written.length + removed.length > 0) await onReport(report);
    if (report.dir !== undefined) styleFiles = report.styleFiles;
    const { files, globs } = targetsOf({ ...report, styleFiles });
    await observer.follow({ files, globs: [...globs, ...newStyles] });
    // Catches a save made before its file was watched.
    if (!timer) schedule(() => inputsUnchanged(inputs) || enqueue(), SECOND_LOOK_MS);
  }

  async function run(): Promise<void> {
    queued = false;
    try {
      if (!closed) await build();
    } catch (error) {
      if (isNews(causeOf(error))) onFailure(error);
      if (!timer) schedule(enqueue, RETRY_MS);
    }
  }

  function enqueue(): void {
    if (!queued) running = running.then(run);
    queued = true;
  }

  let running = observer.follow({ files: [builder.manifest], globs: newStyles }).then(run);
  await running;
  // A first run that came from the cache has loaded nothing, so we load it now and the first save is quick.
  running = running.then(() => builder.warmUp());
  return {
    async close() {
      closed = true;
      clearTimeout(timer);
      await running;
      builder.close();
      await observer.close();
    },
  };
}
