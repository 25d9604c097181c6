import type { Run } from "../../core/state.js";
import { keyOfPath } from "../../ground/manifest/from.js";
import type { Members } from "../../ground/shapes/objects.js";
import { logsOf } from "../logs/call-logs.js";

/** The names that the unmet rules of a refused call mention. A `when` is known only as text, so all its words count. */
function namesAsked({ plan, outcome }: Run): string[] {
  if (!plan || outcome?.ok !== false || outcome.error.code !== "inactive") return [];
  return outcome.error.reasons.flatMap(({ kind, key, access }) => {
    if (access)
      return [...plan.features, plan.action].flatMap((each) => each.access?.reads.map(keyOfPath) ?? []);
    return kind === "needs" ? key : kind === "when" ? key.split(/[^\p{ID_Continue}$-]+/u) : [];
  });
}

/** A page has context that its server lacks, so an action can look active there and always be refused here. */
export function warnOfMissingContext(run: Run): void {
  const { session, plan } = run;
  const { development } = logsOf(run);
  if (!development) return;
  const { registry, slots } = session.host;
  const layers = (slots.context?.provisions(session, {}) ?? []).filter(Boolean) as Members[];
  const missing = [...new Set(namesAsked(run))].filter(
    (key) => Object.hasOwn(registry.context ?? {}, key) && !layers.some((layer) => key in layer),
  );
  if (!missing.length) return;
  development.warn(
    `${plan?.id} was refused, and this server's session does not provide ${missing.join(" or ")}. A request carries no context: provide it here, or make it an input field that the page fills with "from".`,
  );
}
