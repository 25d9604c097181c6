import { getMember, type Members } from "../shapes/objects.js";
import type { Binding } from "../types/binding.js";
import { checkInput } from "./plans.js";
import type { Host } from "./state.js";

/** Reports finished calls of the actions that have `analytics`. */
export function analytics(host: Host): void {
  const report = host.options.analytics;
  if (!report) return;

  host.measure = (run) => {
    const { plan, session, source, userInitiated } = run;
    const { action } = plan;
    const { id, attributes: names } = action.analytics as NonNullable<Binding["analytics"]>;
    // Checking again makes a second deep copy, which the handler cannot change.
    const copy = checkInput(host, plan, run.input, []) as Members | undefined;
    const listed = names.map((name) => [name, getMember(copy, name)] as const);
    const attributes = Object.fromEntries(listed.filter(([, value]) => value !== undefined));
    (run.followUps ??= []).push((outcome) => {
      const result = outcome.ok ? "ok" : outcome.error.code;
      const facts = { action, session: session.api, source, userInitiated };
      return run.stack && report({ id, attributes, result, ...facts });
    });
  };
}
