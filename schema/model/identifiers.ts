import type { Action } from "./model.js";

export const namesOf = (action: Action): string[] => [action.id, ...action.aliases.map((alias) => alias.id)];

/** The actions by their ids and aliases. */
export function byName({ actions }: { readonly actions: readonly Action[] }): Map<string, Action> {
  return new Map(actions.flatMap((action) => namesOf(action).map((name) => [name, action])));
}

export function mostPartsIn(named: ReadonlyMap<string, Action>): number {
  return [...named.keys()].reduce((most, name) => Math.max(most, name.split(".").length), 1);
}

/** The action that the runtime finds in a name: the leftmost id among its parts, and there the longest. */
export function searchName(
  named: ReadonlyMap<string, Action>,
  mostParts: number,
  name: string,
): { readonly action: Action; readonly parameters: readonly string[] } | undefined {
  const parts = name.split(".");
  for (let start = 0; start < parts.length; start++) {
    for (let end = Math.min(parts.length, start + mostParts); end > start; end--) {
      const action = named.get(parts.slice(start, end).join("."));
      if (action) return { action, parameters: parts.slice(end) };
    }
  }
  return undefined;
}
