import { buildOnce, type BuildReport } from "../builder.js";
import { displayPath } from "../diagnostics/diagnostic.js";
import { hasErrors } from "../diagnostics/problem.js";
import { countProblems, plural, printResult, type Format } from "../terminal.js";

export interface BuildFlags {
  readonly out?: string;
  readonly check?: boolean;
  readonly format: Format;
}

export function summariseBuild({
  problems,
  dir = ".",
  actions,
  written,
  removed,
  unchanged,
}: BuildReport): string {
  if (hasErrors(problems)) return `Found ${countProblems(problems)}. Nothing was written.`;
  const where = displayPath(dir, process.cwd());
  if (written.length + removed.length === 0) {
    return `${where} is up to date (${plural(actions, "action")}, ${plural(unchanged.length, "file")}).`;
  }
  const rest = [
    removed.length > 0 && `${removed.length} removed`,
    unchanged.length > 0 && `${unchanged.length} unchanged`,
  ];
  return `Wrote ${plural(written.length, "file")} to ${where} (${[plural(actions, "action"), ...rest].filter(Boolean).join(", ")}).`;
}

export async function runBuild(
  manifest: string | undefined,
  { out, check, format }: BuildFlags,
): Promise<number> {
  const report = await buildOnce({ manifest, out, check });
  await printResult(report.problems, summariseBuild(report), format);
  return hasErrors(report.problems) ? 1 : 0;
}
