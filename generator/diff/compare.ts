import { dirname } from "node:path";
import type { AppSettings, Model, OutputSettings } from "../../schema/model/model.js";
import { displayPath, type Place } from "../../schema/model/places.js";
import { wholeFile } from "../diagnostics/problem.js";
import { compareActions } from "./actions.js";
import { createBudget, RESERVE } from "./budget.js";
import type { Change, Comparison, Impact } from "./change.js";
import { compareContext, compareProducts, compareTypes } from "./declarations.js";
import { compareFeatures } from "./features.js";
import { matchActions } from "./identifiers.js";
import { compareMenus, compareSubmenus } from "./menus.js";
import { unchangedTest } from "./unchanged.js";
import { compareUrls } from "./urls.js";
import { judgeBy, settingJudge, type Judge } from "./verdicts.js";

const ORDER: readonly Impact[] = ["breaking", "code", "note"];

/** Stands for the time before there was a manifest. */
function emptied(model: Model): Model {
  const tables = {
    types: new Map(),
    context: new Map(),
    products: new Map(),
    menus: new Map(),
    submenus: new Map(),
  };
  return { ...model, ...tables, features: [], allFeatures: [], actions: [] };
}

function modelJudge(comparison: Comparison): Judge<Model> {
  const setting = settingJudge<Model>(comparison, { code: "app-changed" }, () => [
    "The setting",
    comparison.placeOf(),
  ]);
  const output = (key: keyof OutputSettings) => setting(`output.${key}`, (model) => model.output[key]);
  const urls = (): void => compareUrls(comparison);
  return judgeBy<Model>({
    allFeatures: () => compareFeatures(comparison),
    features: "derived",
    actions: () => compareActions(comparison),
    types: () => compareTypes(comparison),
    context: () => compareContext(comparison),
    products: () => compareProducts(comparison),
    menus: () => compareMenus(comparison),
    submenus: () => compareSubmenus(comparison),
    vscode: setting(
      "output.vscode",
      ({ vscode, manifest }) => vscode && displayPath(vscode.path, dirname(manifest)),
    ),
    app: judgeBy<AppSettings, Model>({
      schemes: urls,
      domains: urls,
      asciiLabels: urls,
      name: setting("app.name", ({ app }) => app.name),
    }),
    output: judgeBy<OutputSettings, Model>({
      dir: "unseen",
      importExtension: output("importExtension"),
      format: output("format"),
      runtime: output("runtime"),
    }),
    unsetExtension: "unseen",
    manifest: "unseen",
    start: "unseen",
    ignores: "unseen",
  });
}

/** Every difference, the breaking ones first. `known` are those that were found in reading the base. */
export function compareModels(
  earlier: Model | undefined,
  after: Model,
  known: readonly Change[] = [],
): Change[] {
  const before = earlier ?? emptied(after);
  const places = new Map(after.allFeatures.map(({ id, place }) => [id, place]));
  const changes = new Map(known.map((change) => [change.message, change]));
  const { spend, attempt } = createBudget();

  function placeOf(featureId = ""): Place {
    if (!featureId) return wholeFile(after.manifest);
    return places.get(featureId) ?? placeOf(featureId.split(".").slice(0, -1).join("."));
  }

  const record: Comparison["record"] = (impact, code, place, message) =>
    void changes.set(message, { impact, code, message, place });

  modelJudge({
    before,
    after,
    successors: matchActions(before, after),
    isUnchanged: unchangedTest(before.types, after.types),
    placeOf,
    record,
    spend,
    decide(subject, place, question) {
      if (attempt(question)) return;
      const limit = `the limit of ${RESERVE.toLocaleString("en")} steps`;
      record(
        "breaking",
        "cannot-tell",
        place,
        `Comparing ${subject} went past ${limit}, so diff cannot tell what it breaks.`,
      );
    },
  })(before, after);
  return ORDER.flatMap((impact) => [...changes.values()].filter((change) => change.impact === impact));
}
