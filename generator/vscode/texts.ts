// An extension's translatable texts, which are written as %key%.

import { dirname, join } from "node:path";
import { withDescendants } from "../../schema/model/feature-queries.js";
import type { Action, Feature, MenuItem, Model } from "../../schema/model/model.js";
import type { Report } from "../diagnostics/problem.js";
import { membersOf, readJson } from "./json-file.js";

/** What package.nls.json says for each `%key%`. */
export type Texts = ReadonlyMap<string, string>;

export const textsPathOf = (packagePath: string): string => join(dirname(packagePath), "package.nls.json");

export const isPlaceholder = (text: string): boolean => /^%[^]+%$/.test(text);

export function readTexts(path: string, bytes: Uint8Array | "too-large" | undefined, report: Report): Texts {
  const entries = [...membersOf(bytes && readJson(path, bytes, report, true)?.root)];
  return new Map(
    entries.flatMap(([key, node]) => {
      const text: unknown = (membersOf(node).get("message") ?? node).value;
      return typeof text === "string" ? [[`%${key}%`, text] as const] : [];
    }),
  );
}

/** The model as the app shows it, since only VS Code looks a `%key%` up. */
export function withTexts(model: Model, texts: Texts): Model {
  if (texts.size === 0) return model;
  const shown = <Text extends string | undefined>(text: Text): string | Text =>
    (text && texts.get(text)) ?? text;

  function action(written: Action): Action {
    const { title, settings } = written;
    const [shortTitle, category] = [shown(settings.shortTitle), shown(settings.category)];
    return { ...written, title: shown(title), settings: { ...settings, shortTitle, category } };
  }

  const feature = (written: Feature): Feature => ({
    ...written,
    actions: written.actions.map(action),
    features: written.features.map(feature),
  });

  function item(written: MenuItem): MenuItem {
    if (written.kind === "submenu")
      return { ...written, title: shown(written.title), items: written.items.map(item) };
    return written.kind === "menu" ? { ...written, title: shown(written.title) } : written;
  }

  const features = model.features.map(feature);
  const allFeatures = features.flatMap(withDescendants);
  const menus = new Map(
    [...model.menus].map(([name, menu]) => [name, { ...menu, items: menu.items.map(item) }]),
  );
  return { ...model, features, allFeatures, actions: allFeatures.flatMap(({ actions }) => actions), menus };
}
