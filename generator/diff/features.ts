import type { Feature } from "../../schema/model/model.js";
import type { Comparison } from "./change.js";
import { changedSettings } from "./settings.js";

const CONSEQUENCE = "so it may be unavailable, and code must go through request()";

function settingsOf({ title, description, owner, expires, constraints }: Feature): Record<string, unknown> {
  return {
    title,
    description,
    owner,
    expires: expires?.date,
    ...constraints,
    permissions: constraints?.permissions?.toSorted(),
  };
}

export function compareFeatures({ before, after, successors, placeOf, record }: Comparison): void {
  const earlier = new Map(before.allFeatures.map((feature) => [feature.id, feature]));
  const gated = new Set<string | undefined>();
  for (const now of after.allFeatures) {
    const { id, place } = now;
    const old = earlier.get(id);
    earlier.delete(id);
    if (!old) {
      record("note", "feature-added", place, `The feature ${id} was added.`);
      continue;
    }
    if (now.conditional && !old.conditional) gated.add(id);
    // The message for a feature speaks for all that is inside it.
    if (gated.has(id) && !gated.has(now.parentId)) {
      record(
        "breaking",
        "became-conditional",
        place,
        `The feature ${id} became conditional, ${CONSEQUENCE}.`,
      );
    }
    for (const text of changedSettings(settingsOf(old), settingsOf(now))) {
      record("note", "feature-changed", place, `The feature ${id}: ${text}.`);
    }
  }
  for (const id of earlier.keys())
    record("code", "feature-removed", placeOf(id), `The feature ${id} was removed.`);

  for (const [old, { id, place, conditional, featureId }] of successors) {
    if (old.conditional || !conditional || gated.has(featureId)) continue;
    record(
      "breaking",
      "became-conditional",
      place,
      `${id} moved into the conditional feature ${featureId}, ${CONSEQUENCE}.`,
    );
  }
}
