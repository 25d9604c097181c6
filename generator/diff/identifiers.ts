import { byName, mostPartsIn, namesOf, searchName } from "../../schema/model/identifiers.js";
import type { Action, Model } from "../../schema/model/model.js";
import type { Comparison } from "./change.js";

const positionOf = ({ featureId, key }: Action): string => `${featureId}.${key}`;

/** Pairs each earlier action with the later one that answers to its id, or else has its position or one of its aliases. */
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

export function compareNames(
  old: Action,
  now: Action,
  named: ReadonlyMap<string, Action>,
  { record }: Comparison,
): void {
  const { id, place } = now;
  if (!named.has(old.id)) {
    const message = `The id ${old.id} was changed to ${id}. To keep it working, in saved keymaps too, add it to "aliases".`;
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
    const fate = owner
      ? `now stands for ${owner.id}`
      : "was removed, so saved keymaps and identifiers that name it stop working";
    if (owner !== now)
      record("breaking", "alias-removed", place, `The alias ${alias.id} of ${old.id} ${fate}.`);
  }
  for (const alias of now.aliases.filter((candidate) => !namesOf(old).includes(candidate.id))) {
    record("note", "alias-added", alias.place, `${id} gained the alias ${alias.id}.`);
  }
}

/** A new id or alias may already have reached another action, as that action's id with a prefix or with parameters. */
export function compareTakenNames({ before, after, successors, record, decide, spend }: Comparison): void {
  const named = byName(before);
  const mostParts = mostPartsIn(named);
  for (const now of after.actions) {
    for (const { id, place } of [now, ...now.aliases].filter((name) => !named.has(name.id))) {
      decide(`the identifiers of ${now.id}`, place, () => {
        const count = id.split(".").length;
        spend((count * Math.min(count, mostParts) ** 2) >> 4);
        const { action, parameters = [] } = searchName(named, mostParts, id) ?? {};
        if (!action || (parameters.length > 0 ? !action.settings.parameters : successors.get(action) === now))
          return;
        const how = parameters.length > 0 ? ` with the parameters ${parameters.join(".")}` : "";
        const message = `The identifier ${id} ran ${action.id}${how}, and now runs ${now.id}${how && " with none"}.`;
        record("breaking", "id-taken", place, message);
      });
    }
  }
}
