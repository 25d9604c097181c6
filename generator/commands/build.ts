import { buildOnce } from "../builder.js";
import { hasErrors } from "../diagnostics/problem.js";
import { printBuild, startProgress, type Format } from "../terminal.js";

export interface BuildFlags {
  readonly out?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly format: Format;
}

export async function runBuild(manifest: string | undefined, flags: BuildFlags): Promise<number> {
  if (flags.watch) return (await import("./watch.js")).runWatch(manifest, flags);
  const { out, check, format } = flags;
  const progress = startProgress(process.stderr);
  const report = await buildOnce({ manifest, out, check, onProgress: progress.update }).finally(
    progress.clear,
  );
  await printBuild(report, format);
  return hasErrors(report.problems) ? 1 : 0;
}
