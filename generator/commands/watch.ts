import { existsSync } from "node:fs";
import { displayPath } from "../../schema/model/places.js";
import { cannotRead } from "../diagnostics/problem.js";
import { findManifest } from "../read/files.js";
import { printBuild, printFailure, startProgress, type Format } from "../terminal.js";
import { startWatcher } from "../watch/watcher.js";

/** Runs until it is interrupted, and then lets the build in hand finish. */
export async function runWatch(
  given: string | undefined,
  { out, format }: { readonly out?: string; readonly format: Format },
): Promise<number> {
  const cwd = process.cwd();
  const manifest = findManifest(given, cwd);
  const name = displayPath(manifest, cwd);
  // A mistyped name would otherwise be waited for without end.
  if (!existsSync(manifest)) throw cannotRead(manifest, cwd);

  const interrupted = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  let progress: ReturnType<typeof startProgress> | undefined = startProgress(process.stderr);
  const watcher = await startWatcher({
    manifest,
    out,
    cwd,
    onProgress: (done, total) => (progress ??= startProgress(process.stderr)).update(done, total),
    onReport(report) {
      endProgress();
      return printBuild(report, format);
    },
    onFailure(error) {
      endProgress();
      printFailure(error, format, name);
    },
  });

  function endProgress(): void {
    progress?.clear();
    progress = undefined;
  }

  if (format !== "json") process.stdout.write("Watching for changes. Press Ctrl+C to stop.\n");
  await interrupted;
  await watcher.close();
  return 0;
}
