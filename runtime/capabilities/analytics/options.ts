import type { ActionError } from "../../ground/outcomes/outcome.js";

export interface AnalyticsOptions<Report> {
  /** Told of each finished call of an action that has `analytics`. */
  readonly analytics?: (report: Report) => unknown;
}

export interface AnalyticsResult {
  readonly result: "ok" | ActionError["code"];
}
