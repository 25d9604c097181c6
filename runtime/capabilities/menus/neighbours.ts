// What an item takes from the others in its list.

import type { Binding } from "../../ground/manifest/binding.js";
import type { ActionItem } from "../../ground/menu-items.js";
import { tellApart } from "../../ground/messages/values.js";

export type Draft = { -readonly [Key in keyof ActionItem]: ActionItem[Key] };

/** An action's item, while its list is being drawn. */
export interface Drawn {
  readonly item: Draft;
  readonly action: Binding;
  /** It is one of `each`, and `validate` gave it no title of its own. */
  readonly prefersLabel: boolean;
}

export function showLabels(list: readonly Drawn[]): void {
  if (!list.some(({ item }) => item.label)) return;
  const texts = tellApart(
    list.map(({ item: { title, label }, prefersLabel }) => ({ title, label, prefersLabel })),
    ({ prefersLabel }) => prefersLabel,
  );
  for (const [index, { item }] of list.entries()) {
    if (texts[index] === item.title) continue;
    item.title = texts[index] as string;
    // It is the action's, so it would read the same for all of them.
    delete item.shortTitle;
  }
}

/** Checkable items of one action are alternatives, unless several are checked. */
export function markRadios(list: readonly Drawn[]): void {
  if (list.every(({ item }) => item.checked === undefined)) return;
  const groups = new Map<Binding, Draft[]>();
  for (const { item, action } of list) {
    if (item.checked === undefined) continue;
    const group = groups.get(action) ?? [];
    groups.set(action, group);
    group.push(item);
  }
  for (const group of groups.values()) {
    const differ = group.some(({ identifier }) => identifier !== group[0]?.identifier);
    if (differ && group.filter(({ checked }) => checked).length < 2)
      for (const item of group) item.radio = true;
  }
}
