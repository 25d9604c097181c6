// Fits the manifest's entries into the file's lists, moving and rewriting as few as it can.

import { groupBy } from "../../group-by.js";
import type { Entry, List } from "../contributed.js";
import type { Members } from "../json-file.js";
import { areRivals, rivalryOf, systemKeysOf } from "../keys.js";
import { yieldedTo } from "../yields-to.js";
import type { Keybinding } from "./keybindings.js";
import { meaningOfKeybinding } from "./meaning.js";

/** An entry of the list that will be written. */
export interface Slot {
  readonly members: Members;
  /** The file's entry that it stands for. */
  readonly old?: Entry;
  readonly change?: "added" | "replaced" | "moved";
}

export interface Merged {
  readonly list: List;
  readonly slots: readonly Slot[];
  readonly removed: readonly Entry[];
}

export interface Rules {
  readonly isOwned: (members: Members) => boolean;
  readonly meaningOf: (members: Members) => string;
}

export const subjectOf = ({ command, submenu, id }: Members): unknown => command ?? submenu ?? id;

/** Gives each wanted entry that has none yet the first free entry of the file with the same key. */
function pairUp(
  wanted: readonly Members[],
  free: Set<Entry>,
  pairs: Map<Members, Entry>,
  keyOf: (members: Members) => unknown,
): void {
  const queues = groupBy(free, ({ members }) => keyOf(members));
  for (const members of wanted) {
    const entry = pairs.has(members) ? undefined : queues.get(keyOf(members))?.shift();
    if (entry && free.delete(entry)) pairs.set(members, entry);
  }
}

/** Gives a slot for each wanted entry too. A new one follows the entry before it in the manifest, or ends the list. */
function place(
  list: List,
  wanted: readonly Members[],
  rules: Rules,
  newOnes: "follow" | "end",
): Merged & { readonly ours: Slot[] } {
  const free = new Set(list.entries.filter(({ members }) => rules.isOwned(members)));
  const pairs = new Map<Members, Entry>();
  pairUp(wanted, free, pairs, rules.meaningOf);
  const alike = new Set(pairs.keys());
  pairUp(wanted, free, pairs, subjectOf);

  const runs = new Map<Entry | undefined, Slot[]>([[undefined, []]]);
  let anchor: Entry | undefined;
  const ours = wanted.map((members) => {
    const old = pairs.get(members);
    const slot: Slot = old
      ? { members, old, ...(!alike.has(members) && { change: "replaced" }) }
      : { members, change: "added" };
    if (old) runs.set((anchor = old), [slot]);
    else runs.get(newOnes === "follow" ? anchor : undefined)?.push(slot);
    return slot;
  });
  const kept = list.entries.flatMap(
    (old) => runs.get(old) ?? (free.has(old) ? [] : { members: old.members, old }),
  );
  return { list, slots: [...kept, ...(runs.get(undefined) ?? [])], removed: [...free], ours };
}

/** For a list whose order means nothing to VS Code. */
export const mergeList = (list: List, wanted: readonly Members[], rules: Rules): Merged =>
  place(list, wanted, rules, "follow");

/** The last of two rivals wins, so each keybinding is moved before those that it must lose to. */
export function mergeKeybindings(
  list: List,
  wanted: readonly Keybinding[],
  isOwned: Rules["isOwned"],
): Merged {
  const rules = { isOwned, meaningOf: meaningOfKeybinding };
  const {
    ours,
    removed,
    slots: placed,
  } = place(
    list,
    wanted.map(({ members }) => members),
    rules,
    "end",
  );
  const rows = placed.map((slot) => ({
    slot,
    rivalry: rivalryOf(systemKeysOf(slot.members)),
    isSettled: false,
  }));
  const all = placed.map(({ members }) => members);
  for (const [index, slot] of ours.entries()) {
    const at = rows.findIndex((row) => row.slot === slot);
    const [row, yieldsTo] = [rows[at], wanted[index]?.yieldsTo];
    if (!row) continue;
    const winners = yieldsTo === undefined ? [] : yieldedTo(yieldsTo, all);
    const limit = rows.findIndex(
      (other) =>
        (other.isSettled || winners.includes(other.slot.members)) && areRivals(row.rivalry, other.rivalry),
    );
    if (limit >= 0 && limit < at) {
      rows.splice(limit, 0, ...rows.splice(at, 1));
      row.slot = { change: "moved", ...slot };
    }
    row.isSettled = true;
  }
  return { list, slots: rows.map(({ slot }) => slot), removed };
}
