import { getMember, type Members } from "../shapes/objects.js";
import { checkInput } from "./plans.js";
import type { Host } from "./state.js";

/** Reports finished calls of the actions that have `analytics`. */
export function analytics(host: Host): void {
  const report = host.options.analytics;
  if (!report) return;

  host.followers.push(({ plan, input, session, source, userInitiated }) => {
    const { action } = plan;
    if (!action.analytics) return undefined;
    const { id, attributes: names } = action.analytics;
    // Checking again makes a second deep copy, which the handler cannot change.
    const copy = checkInput(host, plan, input, []) as Members | undefined;
    const listed = names.map((name) => [name, getMember(copy, name)] as const);
    const attributes = Object.fromEntries(listed.filter(([, value]) => value !== undefined));
    return (outcome) => {
      const result = outcome.ok ? "ok" : outcome.error.code;
      return report({ id, attributes, result, action, session: session.api, source, userInitiated });
    };
  });
}
