import { quote } from "../diagnostics/problem.js";
import type { Action, Model } from "../../schema/model/model.js";
import type { Comparison } from "./change.js";
import { changedSettings } from "./settings.js";
import { shapeComparer } from "./shapes.js";

const namesOf = (action: Action): string[] => [action.id, ...action.aliases.map((alias) => alias.id)];

const positionOf = ({ featureId, key }: Action): string => `${featureId}.${key}`;

function byName({ actions }: Model): Map<string, Action> {
  return new Map(actions.flatMap((action) => namesOf(action).map((name) => [name, action])));
}

/** An action is the one that answers to its id, or else the one that stands in its place or has one of its aliases. */
export function matchActions(before: Model, after: Model): Map<Action, Action> {
  const named = byName(after);
  const taken = new Set(before.actions.map(({ id }) => named.get(id)));
  const placed = new Map(after.actions.map((action) => [positionOf(action), action]));
  return new Map(
    before.actions.flatMap((old) => {
      const others = [placed.get(positionOf(old)), ...old.aliases.map(({ id }) => named.get(id))];
      const now = named.get(old.id) ?? others.find((action) => action && !taken.has(action));
      return now ? [[old, now]] : [];
    }),
  );
}

function compareNames(
  old: Action,
  now: Action,
  named: ReadonlyMap<string, Action>,
  { record }: Comparison,
): void {
  const { id, place } = now;
  if (!named.has(old.id)) {
    const message = `The id ${old.id} was changed to ${id}. To keep it working, add it to "aliases".`;
    record("breaking", "id-removed", place, message);
  } else if (old.id !== id) {
    const message = `${old.id} was renamed to ${id}. The old id still works as an alias, so only code must change.`;
    record("code", "action-renamed", place, message);
  } else if (old.featureId !== now.featureId || old.codeName !== now.codeName) {
    const message = `${id} moved from ${positionOf(old)} to ${positionOf(now)}. It keeps its id, so only code must change.`;
    record("code", "action-moved", place, message);
  }
  for (const alias of old.aliases) {
    const owner = named.get(alias.id);
    const fate = owner ? `now stands for ${owner.id}` : "was removed";
    if (owner !== now)
      record("breaking", "alias-removed", place, `The alias ${alias.id} of ${old.id} ${fate}.`);
  }
  for (const alias of now.aliases.filter((candidate) => !namesOf(old).includes(candidate.id))) {
    record("note", "alias-added", alias.place, `${id} gained the alias ${alias.id}.`);
  }
}

/** Dashboards and agents know an action by these names. */
function compareOutsideNames(old: Action, now: Action, { record }: Comparison): void {
  const names = [
    { code: "analytics-changed", what: "analytics id", of: ({ settings }: Action) => settings.analytics?.id },
    { code: "tool-changed", what: "tool name", of: ({ settings }: Action) => settings.tool?.name },
  ];
  for (const { code, what, of } of names) {
    const [was, is] = [of(old), of(now)];
    if (was === is) continue;
    if (was === undefined) {
      record("note", "action-changed", now.place, `${now.id} now has the ${what} ${quote(is ?? "")}.`);
    } else {
      const fate = is === undefined ? "was removed" : `became ${quote(is)}`;
      record("breaking", code, now.place, `The ${what} ${quote(was)} of ${now.id} ${fate}.`);
    }
  }
}

function settingsOf(action: Action): Record<string, unknown> {
  const { analytics, tool, ...settings } = action.settings;
  const keys = action.keyPlatforms.map((platform) => [
    platform === "default" ? "keys" : `keys.${platform}`,
    action.shortcuts.flatMap((shortcut) => (shortcut.platform === platform ? shortcut.text : [])).join(", "),
  ]);
  return {
    ...settings,
    ...Object.fromEntries(keys),
    title: action.title,
    needs: action.needs.toSorted(),
    when: action.when?.text,
    presenter: action.presenter?.name,
    "analytics.attributes": analytics?.attributes.toSorted(),
    "tool.readOnly": tool?.readOnly,
    "tool.idempotent": tool?.idempotent,
    "urls.name": action.urls.flatMap(({ name }) => name ?? []).sort(),
  };
}

function compareSettings(old: Action, now: Action, { record }: Comparison): void {
  const [was, is] = [settingsOf(old), settingsOf(now)];
  if (was["parameters"] && !is["parameters"]) {
    record("breaking", "input-narrowed", now.place, `${now.id} accepts less: it no longer takes parameters.`);
    delete was["parameters"];
  }
  for (const text of changedSettings(was, is))
    record("note", "action-changed", now.place, `${now.id}: ${text}.`);
}

export function compareActions(comparison: Comparison): void {
  const { before, after, successors, placeOf, record } = comparison;
  const named = byName(after);
  const sides = [shapeComparer("input", comparison), shapeComparer("output", comparison)];
  for (const old of before.actions) {
    const now = successors.get(old);
    if (!now) {
      const message = `The action ${old.id} was removed. If it was renamed, add this id to the new action's "aliases".`;
      record("breaking", "id-removed", placeOf(old.featureId), message);
      continue;
    }
    compareNames(old, now, named, comparison);
    compareOutsideNames(old, now, comparison);
    for (const compareSide of sides) compareSide(old, now);
    compareSettings(old, now, comparison);
  }
  const survivors = new Set(successors.values());
  for (const { id, place } of after.actions.filter((action) => !survivors.has(action))) {
    record("note", "action-added", place, `The action ${id} was added.`);
  }
}
