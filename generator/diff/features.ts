import { withDescendants } from "../../schema/model/feature-queries.js";
import type { Action, Feature } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { harmOfCondition } from "./conditions.js";
import { gatesOf, lossesBetween, toggleLost, type Gate, type Loss } from "./gates.js";
import { changedSettings } from "./settings.js";
import { judgeBy, settingJudge, type Judge } from "./verdicts.js";

const CONSEQUENCE = "so it may be unavailable, and code must go through request()";

const constraintsOf = ({ constraints }: Feature): Record<string, unknown> => ({
  ...constraints,
  permissions: constraints?.permissions?.toSorted(),
});

export function compareFeatures(comparison: Comparison): void {
  const { before, after, successors, placeOf, record, decide, spend } = comparison;
  const [oldGates, newGates] = [gatesOf(before), gatesOf(after)];
  const setting = settingJudge<Feature>(comparison, { code: "feature-changed" }, ({ id, place }) => [
    `The feature ${id}:`,
    place,
  ]);
  // The message for a feature speaks for all that is inside it.
  const gated = new Set<string | undefined>();
  const said = new Map<string | undefined, readonly Loss[]>();

  function compareGates(
    name: string,
    { place }: Action | Feature,
    oldId: string,
    id: string,
    heard: readonly Loss[] = [],
  ): Loss[] {
    let losses: Loss[] = [];
    decide(`the constraints of ${id}`, place, () => {
      losses = lossesBetween(oldGates.get(oldId) as Gate, newGates.get(id) as Gate, spend);
    });
    for (const { code, text } of losses.filter((loss) => !heard.some((other) => other.text === loss.text)))
      record("breaking", code, place, `${name} ${text}.`);
    return losses;
  }

  const gate: Judge<Feature> = (old, now) => {
    const { id, parentId, place } = now;
    if (old.conditional) said.set(id, compareGates(`The feature ${id}`, now, id, id, said.get(parentId)));
    else if (now.conditional) gated.add(id);
    if (gated.has(id) && !gated.has(parentId))
      record(
        "breaking",
        "became-conditional",
        place,
        `The feature ${id} became conditional, ${CONSEQUENCE}.`,
      );
    for (const text of changedSettings(constraintsOf(old), constraintsOf(now)))
      record("note", "feature-changed", place, `The feature ${id}: ${text}.`);
  };

  const predecessors = new Map([...successors].map(([old, now]) => [now, old]));

  /** A changed condition is breaking if it may stop an action that was inside the feature and still is. */
  function guard(key: "when" | "visible"): Judge<Feature> {
    const judgeKey = setting(
      key,
      (feature) => feature[key]?.text,
      (old, now) => {
        const inside = new Set(withDescendants(old).flatMap(({ actions }) => actions));
        for (const action of withDescendants(now).flatMap(({ actions }) => actions)) {
          const earlier = predecessors.get(action);
          const harm = earlier && inside.has(earlier) && harmOfCondition(earlier, now[key], comparison);
          if (harm) return harm;
        }
        return undefined;
      },
    );
    return (old, now) => decide(`the ${quote(key)} of ${now.id}`, now.place, () => judgeKey(old, now));
  }

  const judge = judgeBy<Feature>({
    // Features are paired by id, and actions by their own.
    id: "derived",
    key: "derived",
    codeName: "derived",
    parentId: "derived",
    actions: "derived",
    features: "derived",
    title: setting("title", ({ title }) => title),
    description: setting("description", ({ description }) => description),
    owner: setting("owner", ({ owner }) => owner),
    expires: setting("expires", ({ expires }) => expires?.date),
    constraints: gate,
    flagPlace: "unseen",
    conditional: gate,
    hideWhenClosed: setting("hideWhenClosed", ({ hideWhenClosed }) => hideWhenClosed && true),
    when: guard("when"),
    visible: guard("visible"),
    // Its condition is judged with each action inside.
    access: setting("access.reason", ({ access }) => access?.reason?.text),
    reason: setting("reason", ({ reason }) => reason?.text),
    ignore: "unseen",
    place: "unseen",
  });

  const earlier = new Map(before.allFeatures.map((feature) => [feature.id, feature]));
  for (const now of after.allFeatures) {
    const old = earlier.get(now.id);
    earlier.delete(now.id);
    if (old) judge(old, now);
    else record("note", "feature-added", now.place, `The feature ${now.id} was added.`);
  }

  const forgotten: Loss[] = [];
  for (const { id, constraints } of earlier.values()) {
    record("code", "feature-removed", placeOf(id), `The feature ${id} was removed.`);
    if (!constraints?.toggle) continue;
    const message = `The feature ${id} had a toggle, which is saved under that id, so users' choices are lost.`;
    record("breaking", "toggle-lost", placeOf(id), message);
    forgotten.push(toggleLost(id));
  }

  for (const [old, now] of successors) {
    const { id, place, featureId } = now;
    if (old.featureId === featureId) continue;
    decide(`the conditions of ${id}`, place, () => {
      for (const condition of now.featureConditions) {
        const harm = harmOfCondition(old, condition, comparison);
        const lead = `${id} moved to ${featureId}, where ${quote(condition.text)} must hold`;
        if (harm) record("breaking", harm.code, place, `${lead}, so ${harm.so}.`);
      }
    });
    if (old.conditional)
      compareGates(`${id}, which moved to ${featureId},`, now, old.featureId, featureId, forgotten);
    else if (now.conditional && !gated.has(featureId))
      record(
        "breaking",
        "became-conditional",
        place,
        `${id} moved into the conditional feature ${featureId}, ${CONSEQUENCE}.`,
      );
  }
}
