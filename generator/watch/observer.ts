import { resolve } from "node:path";
import type { FSWatcher } from "chokidar";
import { filterFor, type Targets } from "./targets.js";

export interface ObserverOptions {
  /** The manifest's folder. */
  readonly home: string;
  readonly onChange: (change: "written" | "removed") => void;
  readonly onError: (error: unknown) => void;
}

export interface Observer {
  /** Resolves once these targets, and no others, are watched. */
  follow(targets: Targets): Promise<void>;
  close(): Promise<void>;
}

export function createObserver({ home, onChange, onError }: ObserverOptions): Observer {
  let current: { readonly key: string; readonly watcher: FSWatcher } | undefined;

  async function follow(targets: Targets): Promise<void> {
    const key = JSON.stringify(targets);
    if (key === current?.key) return;
    const filter = filterFor(targets, home);
    // It is an ES module, which the command cannot require on every Node that we support.
    const { watch } = await import("chokidar");
    const watcher = watch(filter.roots, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // The caller waits after a removal, for less time than chokidar would.
      atomic: false,
      // A recursive watch would take in node_modules, whatever is ignored.
      backend: "native",
      ignored(given, stats) {
        const path = resolve(given);
        return !filter.isTarget(path) && (stats?.isFile() === true || !filter.leadsToTarget(path));
      },
    });
    watcher.on("error", onError).on("all", (event, path) => {
      if (filter.isTarget(resolve(path))) onChange(event.startsWith("unlink") ? "removed" : "written");
    });
    await new Promise<void>((ready) => watcher.once("ready", ready));
    // The old watcher goes last, so that the two leave no gap.
    await current?.watcher.close();
    current = { key, watcher };
  }

  return { follow, close: async () => current?.watcher.close() };
}
