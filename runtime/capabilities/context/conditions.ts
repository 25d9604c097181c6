// What the manifest's `needs`, `when`, `visible` and `checked` make of a context.

import type { Judgement } from "../../core/answers.js";
import type { Host, Plan } from "../../core/state.js";
import { textOf } from "../../core/texts.js";
import { holds, type Tables } from "../../ground/manifest/registry.js";
import type { Reason, StateReason } from "../../ground/outcomes/reasons.js";
import type { Members } from "../../ground/shapes/objects.js";

const fails = (host: Host, condition: string | undefined, context: Members): condition is string =>
  condition !== undefined && !holds(host.registry, condition, context);

/** The `visible` that hides the action, if one does: a feature's, or else its own. */
function failedVisible(host: Host, { features, action }: Plan, context: Members): string | undefined {
  for (const { visible } of features) if (fails(host, visible, context)) return visible;
  return fails(host, action.visible, context) ? action.visible : undefined;
}

export function needsReason(registry: Tables, key: string): StateReason {
  const title = registry.context?.[key]?.title;
  return { kind: "needs", key, ...(title && { title }) };
}

function missingNeeds({ registry }: Host, { action }: Plan, context: Members): StateReason[] {
  return (action.needs ?? []).flatMap((key) => {
    const isThere = registry.context?.[key]?.collect ? (context[key] as unknown[]).length : key in context;
    return isThere ? [] : needsReason(registry, key);
  });
}

export function unmetConditions(
  host: Host,
  plan: Plan,
  context: Members,
  onlyNeeds?: boolean,
): StateReason[] {
  const missing = missingNeeds(host, plan, context);
  if (onlyNeeds) return missing;
  const hidden = failedVisible(host, plan, context);
  const reasons: StateReason[] = hidden ? [{ kind: "when", key: hidden }] : [];

  function askWhen(owner: string, { when, reason }: { when?: string; reason?: string }): void {
    if (!fails(host, when, context)) return;
    const message = reason && textOf(host, `${owner}.reason`, reason);
    reasons.push({ kind: "when", key: when, ...(message && { message }) });
  }

  for (const feature of plan.features) if (feature.when) askWhen(`feature:${feature.id}`, feature);
  // The action's own `when` assumes that its `needs` are met, so it is not asked when one is missing.
  if (!missing.length) askWhen(plan.id, plan.action);
  return [...reasons, ...missing];
}

/** Adds `hidden` and `checked`, which apply even behind a closed gate. */
export function drawState(
  host: Host,
  plan: Plan,
  context: Members,
  judgement: Judgement<Reason>,
): Judgement<Reason> {
  // Validation has already asked `visible`, so an action that passed it is not asked again.
  const isHidden = judgement.reasons.length && failedVisible(host, plan, context);
  const drawn = isHidden ? { ...judgement, state: "hidden" as const } : judgement;
  const { checked } = plan.action;
  if (!checked || drawn.checked !== undefined) return drawn;
  return { ...drawn, checked: holds(host.registry, checked, context) };
}
