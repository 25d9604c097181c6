import { formatReport, type DebugReport } from "../debug/index.js";
import { create } from "../dom/create.js";

/** Long enough for a browser that asks where to save before it reads the file. */
const URL_LIFETIME_MS = 60_000;

export function downloadReport(report: DebugReport, format: "json" | "txt"): void {
  const blob =
    format === "json"
      ? new Blob([JSON.stringify(report, null, 2)], { type: "application/json" })
      : new Blob([formatReport(report)], { type: "text/plain" });
  const href = URL.createObjectURL(blob);
  const stamp = new Date(report.time).toISOString().slice(0, 19).replaceAll(":", "-");
  // Never attached, so that the page's own link handling does not see the click.
  create("a", { href, download: `debug-report-${stamp}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}
