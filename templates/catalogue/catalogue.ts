// What the catalogue says, in whichever form it is written.

import type { Feature, Model } from "../../schema/model/model.js";
import { plural } from "../plural.js";
import { actionEntry, mappingsOf } from "./actions.js";
import { featureAnchor } from "./anchors.js";
import { appendicesOf } from "./appendices.js";
import { menuGuideOf, type MenuGuide } from "./menus.js";
import { badgesOf, factsOf, type Catalogue, type FeatureSection } from "./outline.js";
import { codes, describeCondition, describeConstraints, joined, type Phrase } from "./wording.js";

function featureSection(
  feature: Feature,
  above: readonly Feature[],
  model: Model,
  menus: MenuGuide,
): FeatureSection {
  /** What the feature asks, and then what those above it do. */
  function demands(describe: (level: Feature) => Phrase[]): Phrase {
    const said = (level: Feature): Phrase[] => describe(level).filter((phrase) => phrase.length > 0);
    const inherited = above.flatMap((parent) =>
      said(parent).map((phrase) => [
        ...phrase,
        " (for ",
        { link: parent.title, anchor: featureAnchor(parent) },
        ")",
      ]),
    );
    return joined([...said(feature), ...inherited], "; and ");
  }
  return {
    title: feature.title,
    id: feature.id,
    anchor: featureAnchor(feature),
    badges: badgesOf({ Conditional: feature.conditional }),
    description: feature.description,
    facts: factsOf({
      "Available when": demands((level) => describeConstraints(level, model)),
      "While unavailable": feature.hideWhenClosed && "Its actions are hidden.",
      "Allowed when": demands(({ access }) => [describeCondition(access?.when, access?.reason)]),
      "Active when": demands(({ when, reason }) => [describeCondition(when, reason)]),
      "Shown when": demands(({ visible }) => [describeCondition(visible)]),
      Owner: feature.owner,
      Expires: feature.expires?.date,
    }),
    tables: [],
    entries: feature.actions.map((action) => actionEntry(action, model, menus)),
    children: feature.features.map((child) => featureSection(child, [...above, feature], model, menus)),
  };
}

export function catalogueOf(model: Model): Catalogue {
  const { app, actions, allFeatures } = model;
  const shortcuts = actions.flatMap((action) => action.shortcuts);
  const links = actions.flatMap(mappingsOf);
  const totals = [
    plural(allFeatures.length, "feature"),
    plural(actions.length, "action"),
    shortcuts.length > 0 && plural(shortcuts.length, "shortcut"),
    links.length > 0 && plural(links.length, "link"),
    model.menus.size > 0 && plural(model.menus.size, "menu"),
  ];
  const origins = [
    ...app.schemes.map((name) => `${name}://`),
    ...app.domains.map((name) => `https://${name}`),
  ];
  const menus = menuGuideOf(model);
  const usesMod = shortcuts.some(({ text }) => text.includes("Mod+"));
  return {
    name: app.name ?? "App",
    title: `What ${app.name ?? "the app"} can do`,
    summary: `${totals.filter(Boolean).join(", ")}.`,
    facts: factsOf({
      "Links start with": codes(origins),
      Keys: usesMod && [{ press: "Mod" }, " is Command on Apple systems and Ctrl elsewhere."],
    }),
    features: model.features.map((feature) => featureSection(feature, [], model, menus)),
    appendices: appendicesOf(model, menus),
  };
}
