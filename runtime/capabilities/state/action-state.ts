import type { Host } from "../../core/state.js";
import { textOf } from "../../core/texts.js";
import type { Binding } from "../../ground/manifest/binding.js";
import type { Feature } from "../../ground/manifest/feature.js";
import { holds } from "../../ground/manifest/registry.js";
import type { StateReason } from "../../ground/outcomes/reasons.js";
import { getMember, type Members } from "../../ground/shapes/objects.js";

/** Gives behaviour to `visible`, `checked` and `reason`, and to the conditions of features. */
export function actionState(host: Host): void {
  const { registry, unmet } = host;
  const enclosing = new Map<string | undefined, readonly Feature[]>();

  /** The feature and its ancestors that have conditions, outermost first. */
  function featuresAround(id: string | undefined): readonly Feature[] {
    let found = enclosing.get(id);
    if (!found) {
      const feature = id === undefined ? undefined : getMember(registry.features, id);
      const own = feature && (feature.when ?? feature.visible) ? [feature] : [];
      enclosing.set(id, (found = feature ? [...featuresAround(feature.parent), ...own] : []));
    }
    return found;
  }

  const fails = (condition: string | undefined, context: Members): condition is string =>
    condition !== undefined && !holds(registry, condition, context);

  /** The `visible` that hides the action, if one does. */
  function hider(action: Binding, context: Members): string | undefined {
    for (const { visible } of featuresAround(action.feature)) if (fails(visible, context)) return visible;
    return fails(action.visible, context) ? action.visible : undefined;
  }

  const reasonFor = (key: string, owner: string, reason: string | undefined): StateReason => ({
    kind: "when",
    key,
    ...(reason && { message: textOf(host, `${owner}.reason`, reason) }),
  });

  host.unmet = (plan, context, onlyNeeds) => {
    const { action } = plan;
    const own = unmet?.(plan, context, onlyNeeds) ?? [];
    if (onlyNeeds) return own;
    const hidden = hider(action, context);
    const reasons: StateReason[] = hidden ? [{ kind: "when", key: hidden }] : [];
    for (const { id, when, reason } of featuresAround(action.feature)) {
      if (fails(when, context)) reasons.push(reasonFor(when, `feature:${id}`, reason));
    }
    for (const each of own)
      reasons.push(each.kind === "when" ? reasonFor(each.key, action.id, action.reason) : each);
    return reasons;
  };

  host.draw = (action, context, judgement) => {
    // An action with no reasons against it has just been found visible.
    const drawn =
      judgement.reasons.length && hider(action, context)
        ? { ...judgement, state: "hidden" as const }
        : judgement;
    if (!action.checked || drawn.checked !== undefined) return drawn;
    return { ...drawn, checked: holds(registry, action.checked, context) };
  };
}
