// The lists of an extension's package.json, as they stand.

import type { Node } from "jsonc-parser";
import { quote, type Report } from "../diagnostics/problem.js";
import { placeOf } from "../read/json.js";
import { membersOf, readJson, textAt, type JsonFile, type Members } from "./json-file.js";

export interface Entry {
  readonly node: Node;
  /** Empty if the entry is not an object. */
  readonly members: Members;
}

export interface List {
  /** Absent if the file does not have the list. One entry may stand in its place. */
  readonly node: Node | undefined;
  readonly entries: readonly Entry[];
}

export interface Contributed extends JsonFile {
  readonly commands: List;
  readonly keybindings: List;
  readonly submenus: List;
  readonly menus: ReadonlyMap<string, List>;
  readonly activationEvents: Node | undefined;
}

export const NO_LIST: List = { node: undefined, entries: [] };

export function readContributed(
  path: string,
  bytes: Uint8Array | "too-large",
  report: Report,
): Contributed | undefined {
  const json = readJson(path, bytes, report);
  if (!json) return undefined;
  const { file } = json;
  const misfits: Node[] = [];

  function expect(node: Node | undefined, name: string, wanted: "an object" | "a list"): Node | undefined {
    if (
      !node ||
      node.type === "object" ||
      node.type === "null" ||
      (node.type === "array" && wanted === "a list")
    )
      return node;
    report("invalid-value", placeOf(file, node), `${quote(name)} must be ${wanted}.`);
    misfits.push(node);
    return undefined;
  }

  function listOf(given: Node | undefined, name: string): List {
    const node = expect(given, name, "a list");
    const items = node?.type === "object" ? [node] : (node?.children ?? []);
    const entries = items.map((item) => ({
      node: item,
      members: item.type === "object" ? (JSON.parse(textAt(file, item)) as Members) : {},
    }));
    return { node, entries };
  }

  const lists = membersOf(expect(membersOf(json.root).get("contributes"), "contributes", "an object"));
  const menus = [...membersOf(expect(lists.get("menus"), "menus", "an object"))];
  const contributed = {
    ...json,
    commands: listOf(lists.get("commands"), "commands"),
    keybindings: listOf(lists.get("keybindings"), "keybindings"),
    submenus: listOf(lists.get("submenus"), "submenus"),
    menus: new Map(menus.map(([name, node]) => [name, listOf(node, name)])),
    activationEvents: membersOf(json.root).get("activationEvents"),
  };
  return misfits.length === 0 ? contributed : undefined;
}

/** The texts that the entries have under a name. */
export const namesIn = (entries: readonly { readonly members: Members }[], name: string): Set<unknown> =>
  new Set(entries.flatMap(({ members }) => (typeof members[name] === "string" ? [members[name]] : [])));
