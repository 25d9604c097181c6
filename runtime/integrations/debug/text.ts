import { formatEvent } from "../../access/logs.js";
import { clock, singleLine } from "../../ground/text.js";
import { explainReason, type Stack } from "../../index.js";
import type { DebugReport, FeatureReport, TimelineEntry } from "./types.js";

function featureLine({ id, status, reasons }: FeatureReport): string {
  return `${id}: ${status}${reasons.length ? ` (${reasons.map(explainReason).join("; ")})` : ""}`;
}

function stackLine({ id, parent, feature, time, entries }: Stack): string {
  const place = parent === undefined ? `#${id}` : `#${id} under #${parent}`;
  return `${clock(time)} ${feature} (${place}): ${entries.map((entry) => entry.action).join(", ")}`;
}

function timelineLine(entry: TimelineEntry): string {
  const { type, result, message, duration, input } = entry;
  const origin = [
    `#${entry.call}${entry.parent === undefined ? "" : ` in #${entry.parent}`}`,
    entry.source,
    !entry.userInitiated && "automatic",
  ];
  const parts = [
    clock(entry.time),
    type.padEnd(8),
    `[${entry.session}] ${entry.action ?? "?"}`,
    `(${origin.filter(Boolean).join(", ")})`,
    type !== "finished" && input !== undefined && JSON.stringify(input),
    duration !== undefined && `${duration.toFixed(1)} ms`,
    message === undefined ? result : `${result}: ${message}`,
  ];
  return parts.filter(Boolean).join(" ");
}

/** Only headings start at the margin, so no recorded text can pass for one. */
function block(heading: string, lines: readonly string[]): string {
  const body = (lines.length ? lines : ["(none)"]).map((line) => `  ${singleLine(line)}`);
  return [singleLine(heading), ...body].join("\n");
}

/** A report as text for people. It also takes one that has been through JSON. */
export function formatReport(report: DebugReport): string {
  const { app = "the app", session, time, features, stacks, timeline, logs, sections } = report;
  const blocks = [
    singleLine(`Debug report for ${app}, session ${session}, ${new Date(time).toISOString()}`),
    block("Features", features.map(featureLine)),
    block("Open stacks", stacks.map(stackLine)),
    block("Timeline", timeline.map(timelineLine)),
    block(
      "Logs",
      logs.flatMap((event) => formatEvent(event).split("\n")),
    ),
    ...Object.entries(sections).map(([name, value]) =>
      block(name, (typeof value === "string" ? value : JSON.stringify(value, null, 2)).split("\n")),
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}
