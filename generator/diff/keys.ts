// Shortcuts may change freely, but users' saved keymaps name actions by their identifiers, arguments included.

import { allItems } from "../../schema/model/menu-queries.js";
import type { Action, Shortcut } from "../../schema/model/model.js";
import { defaultsCheckerOf } from "../resolve/default-check.js";
import type { Comparison } from "./change.js";
import { canonical, changedSettings } from "./settings.js";
import type { Judge } from "./verdicts.js";

const describe = ({ text, input, when, priority, vscode: { yieldsTo, members } }: Shortcut): string =>
  [
    text,
    input && `with ${canonical(input)?.replaceAll('"', "'")}`,
    when && `when ${when.text}`,
    priority && `at priority ${priority}`,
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

export function keysJudge({ before, after, isUnchanged, record }: Comparison): Judge<Action> {
  const fromMenus = new Map<string, object[]>();
  for (const item of [...before.menus.values()].flatMap(allItems)) {
    if (item.kind !== "action" || !item.input) continue;
    if (!fromMenus.get(item.actionId)?.push(item.input)) fromMenus.set(item.actionId, [item.input]);
  }

  return (old, now) => {
    const { id, input: shape, place } = now;
    for (const text of changedSettings(keysOf(old), keysOf(now)))
      record("note", "action-changed", place, `${id}: ${text}.`);
    if (!old.input || (shape && isUnchanged(old.input, shape))) return;
    const inputs = [
      ...old.shortcuts.flatMap(({ input }) => (input ? [input] : [])),
      ...(fromMenus.get(old.id) ?? []),
    ];
    const refused = inputs.find((input) =>
      shape ? defaultsCheckerOf(after.types)(shape, input).length > 0 : Object.keys(input).length > 0,
    );
    if (!refused) return;
    const message = `${id} refuses ${canonical(refused)}, which a shortcut or a menu gave it, so saved keymaps that name those arguments stop working.`;
    record("breaking", "input-narrowed", place, message);
  };
}
