import type { Model } from "../../schema/model/model.js";
import type { Place } from "../../schema/model/places.js";
import { wholeFile } from "../diagnostics/problem.js";
import { compareActions, matchActions } from "./actions.js";
import type { Change, Comparison, Impact } from "./change.js";
import { compareDeclarations } from "./declarations.js";
import { compareFeatures } from "./features.js";
import { compareUrls } from "./urls.js";

const ORDER: readonly Impact[] = ["breaking", "code", "note"];

/** Stands for the time before there was a manifest. */
function emptied(model: Model): Model {
  const tables = { types: new Map(), context: new Map(), products: new Map() };
  return { ...model, ...tables, features: [], allFeatures: [], actions: [] };
}

/** Every difference, the breaking ones first. */
export function compareModels(earlier: Model | undefined, after: Model): Change[] {
  const before = earlier ?? emptied(after);
  const places = new Map(after.allFeatures.map(({ id, place }) => [id, place]));
  const changes = new Map<string, Change>();

  function placeOf(featureId = ""): Place {
    if (!featureId) return wholeFile(after.manifest);
    return places.get(featureId) ?? placeOf(featureId.split(".").slice(0, -1).join("."));
  }

  const comparison: Comparison = {
    before,
    after,
    successors: matchActions(before, after),
    placeOf,
    record: (impact, code, place, message) => void changes.set(message, { impact, code, message, place }),
  };
  for (const compare of [compareFeatures, compareActions, compareUrls, compareDeclarations])
    compare(comparison);
  return ORDER.flatMap((impact) => [...changes.values()].filter((change) => change.impact === impact));
}
