import { checkInput } from "../../core/plans.js";
import { addPreparation } from "../../core/preparation.js";
import type { CallFacts } from "../../core/session.js";
import type { Host, Step } from "../../core/state.js";
import { concealed } from "../../core/steps.js";
import type { Binding } from "../../ground/manifest/binding.js";
import type { ManifestTypes } from "../../ground/manifest/registry.js";
import { getMember, type Members } from "../../ground/shapes/objects.js";
import type { AnalyticsOptions, AnalyticsResult } from "./options.js";

interface MeasuringHost extends Host {
  readonly options: Host["options"] &
    AnalyticsOptions<ManifestTypes["analytics"] & CallFacts & AnalyticsResult>;
}

/** Reports finished calls of the actions that have `analytics`. */
export function analytics(host: MeasuringHost): void {
  const report = host.options.analytics;
  if (!report) return;

  const measure: Step = (run) => {
    const { plan, session, source, userInitiated } = run;
    const { action } = plan;
    const { id, attributes: fields, names } = action.analytics as NonNullable<Binding["analytics"]>;
    // Checking again makes a second deep copy, which the handler cannot change.
    const copy = checkInput(host, plan, run.input, []) as Members | undefined;
    const listed = fields.map((field) => [getMember(names, field) ?? field, getMember(copy, field)] as const);
    const given = listed.filter(([, value]) => value !== undefined);
    (run.followUps ??= []).push((outcome) => {
      // A plain field may have been handed a secret by another call.
      const attributes = Object.fromEntries(given.map(([name, value]) => [name, concealed(run, value)]));
      const result = outcome.ok ? "ok" : outcome.error.code;
      const facts = { action, session: session.api, source, userInitiated };
      return run.stack && report({ id, attributes, result, ...facts });
    });
  };
  addPreparation(host, (action) => action.analytics && measure);
}
