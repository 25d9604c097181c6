import type { ActionError } from "../../ground/outcomes/outcome.js";

/** The option of `createApp` that hears of analytics events. */
export interface AnalyticsOptions<Report> {
  /** Told of each finished call of an action that has `analytics` in the manifest. Refused calls are not reported. */
  readonly analytics?: (report: Report) => unknown;
}

/** The part of an analytics report that says how the call ended. */
export interface AnalyticsResult {
  /** It is `ok` for a call that succeeded, and otherwise the error's code. */
  readonly result: "ok" | ActionError["code"];
}
