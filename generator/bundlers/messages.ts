import type { BuildReport } from "../builder.js";
import { NO_COLORS, type Colors } from "../colors.js";
import { hasErrors, type Problem } from "../diagnostics/problem.js";
import { describeFailure, summariseBuild } from "../terminal.js";

export const NAME = "actions-gen";

/** What a bundler reports for one build. An error's text holds that build's warnings too. */
export interface Messages {
  readonly error?: string | undefined;
  readonly warning?: string | undefined;
  /** Present if files were written or removed. */
  readonly summary?: string | undefined;
}

export async function render(
  problems: readonly Problem[],
  root: string,
  colors: Colors = NO_COLORS,
): Promise<string> {
  const { renderPretty } = await import("../diagnostics/pretty.js");
  return renderPretty(problems, root, colors).trimEnd();
}

export function summaryOf(report: BuildReport, root: string): string | undefined {
  return report.written.length + report.removed.length > 0 ? summariseBuild(report, root) : undefined;
}

export async function messagesOf(report: BuildReport, root: string): Promise<Messages> {
  const { problems } = report;
  const text = problems.length > 0 ? await render(problems, root) : undefined;
  return hasErrors(problems) ? { error: text } : { warning: text, summary: summaryOf(report, root) };
}

export const messagesOfFailure = (error: unknown): Messages => ({ error: describeFailure(error) });

/** The mistake is in the manifest, so our own stack would only distract. */
export const errorWithoutStack = (message: string): Error =>
  Object.assign(new Error(message), { stack: message });
