import { copyOfInput } from "../../core/plans.js";
import { concealed } from "../../core/runs.js";
import type { CallFacts } from "../../core/session.js";
import type { FollowUp, Host, PlannedRun } from "../../core/state.js";
import type { ManifestTypes } from "../../ground/manifest/registry.js";
import { getMember, type Members } from "../../ground/shapes/objects.js";
import type { AnalyticsOptions, AnalyticsResult } from "./options.js";

type Options = Host["options"] & AnalyticsOptions<ManifestTypes["analytics"] & CallFacts & AnalyticsResult>;

function reportAnalytics(run: PlannedRun): FollowUp | undefined {
  const { plan, session, source, userInitiated } = run;
  const { action } = plan;
  const { analytics: report }: Options = session.host.options;
  if (!report || !action.analytics || run.options.isRequest) return undefined;
  const { id, attributes: fields, names } = action.analytics;
  const input = copyOfInput(run) as Members | undefined;
  const listed = fields.map((field) => [getMember(names, field) ?? field, getMember(input, field)] as const);
  const given = listed.filter(([, value]) => value !== undefined);
  return (outcome) => {
    // A field that is not sensitive may still hold a secret that an enclosing call passed to it.
    const attributes = Object.fromEntries(given.map(([name, value]) => [name, concealed(run, value)]));
    const result = outcome.ok ? "ok" : outcome.error.code;
    return report({ id, attributes, result, action, session: session.api, source, userInitiated });
  };
}

/** Reports finished calls of the actions that have `analytics`. */
export function analytics({ slots }: Host): void {
  slots.reportAnalytics = reportAnalytics;
}
