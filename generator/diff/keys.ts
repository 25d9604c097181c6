// Shortcuts may change freely, but users' saved keymaps name actions by their identifiers, arguments included.

import { allItems } from "../../schema/model/menu-queries.js";
import type { Action, Shortcut } from "../../schema/model/model.js";
import { canonical } from "../canonical.js";
import { groupBy } from "../group-by.js";
import { valueCheckerOf } from "../resolve/value-check.js";
import type { Comparison } from "./change.js";
import { changedSettings } from "./settings.js";
import type { Judge } from "./verdicts.js";

const describe = ({
  text,
  input,
  when,
  priority,
  whileTyping,
  repeat,
  vscode: { yieldsTo, members },
}: Shortcut): string =>
  [
    text,
    input && `with ${canonical(input)?.replaceAll('"', "'")}`,
    when && `when ${when.text}`,
    priority && `at priority ${priority}`,
    whileTyping !== undefined && `${whileTyping ? "also" : "not"} while typing`,
    repeat !== undefined && (repeat ? "repeating" : "without repeat"),
    yieldsTo && `yielding to ${yieldsTo}`,
    members && `and ${canonical(members)}`,
  ]
    .filter(Boolean)
    .join(" ");

function keysOf({ keyPlatforms, shortcuts: own, vscode }: Action): Record<string, string> {
  const shortcuts = [...own, ...vscode.shortcuts];
  return Object.fromEntries(
    keyPlatforms.map((platform) => [
      platform === "default" ? "keys" : `keys.${platform}`,
      shortcuts.flatMap((shortcut) => (shortcut.platform === platform ? describe(shortcut) : [])).join(", "),
    ]),
  );
}

/** What a page keeps a destructive action's shortcut from doing, unless the shortcut says otherwise. */
const GUARDS = [
  ["whileTyping", "runs while the user types"],
  ["repeat", "repeats while it is held down"],
] as const;

export function keysJudge({ before, after, isUnchanged, record }: Comparison): Judge<Action> {
  const items = [...before.menus.values()].flatMap(allItems).filter((item) => item.kind === "action");
  const itemsByAction = groupBy(items, ({ actionId }) => actionId);

  return (old, now) => {
    const { id, input: shape, place } = now;
    for (const text of changedSettings(keysOf(old), keysOf(now)))
      record("note", "action-changed", place, `${id}: ${text}.`);
    for (const [key, harm] of old.settings.destructive && now.settings.destructive ? GUARDS : []) {
      const freed = now.shortcuts.find((shortcut) => shortcut[key]);
      if (freed && !old.shortcuts.some((shortcut) => shortcut[key]))
        record(
          "breaking",
          "protection-lost",
          freed.place,
          `${id} is destructive, and ${freed.text} now ${harm}.`,
        );
    }
    if (!old.input || (shape && isUnchanged(old.input, shape))) return;
    const inputs = [...old.shortcuts, ...(itemsByAction.get(old.id) ?? [])].flatMap(({ input }) =>
      input ? [input] : [],
    );
    const refused = inputs.find((input) =>
      shape ? valueCheckerOf(after.types)(shape, input).length > 0 : Object.keys(input).length > 0,
    );
    if (!refused) return;
    const message = `${id} refuses ${canonical(refused)}, which a shortcut or a menu gave it, so saved keymaps that name those arguments stop working.`;
    record("breaking", "input-narrowed", place, message);
  };
}
