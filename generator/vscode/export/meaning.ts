// Text that is equal for two entries which mean the same to VS Code, so that the file's own spelling can stay.

import { canonical } from "../../canonical.js";
import type { Members } from "../json-file.js";
import { normaliseKeys, systemKeysOf, SYSTEMS } from "../keys.js";
import { IGNORED_IN_MENUS, splitGroup } from "../menu-rules.js";
import { printClause } from "../when/clause.js";
import { parseClause } from "../when/parse.js";

function meaningOf(members: Members, leftOut: readonly string[] = [], added: unknown = null): string {
  const kept = Object.entries(members).flatMap(([name, value]) => {
    if (leftOut.includes(name) || (value === "" && name !== "args")) return [];
    const clause =
      (name === "when" || name === "enablement") && typeof value === "string" && parseClause(value);
    return [[name, clause ? printClause(clause) : value] as const];
  });
  return canonical([Object.fromEntries(kept), added]) ?? "";
}

export const meaningOfDeclaration = (members: Members): string => meaningOf(members);

export function meaningOfKeybinding(members: Members): string {
  const keys = Object.values(systemKeysOf(members)).map((text) => text && normaliseKeys(text));
  return meaningOf(members, ["key", ...Object.values(SYSTEMS)], keys);
}

export function meaningOfItem(members: Members): string {
  const { group = "" } = members;
  const { name, order = 0 } = splitGroup(typeof group === "string" ? group : JSON.stringify(group));
  return meaningOf(members, ["group", ...IGNORED_IN_MENUS], [name, order]);
}
