// The keys that only VS Code reads.

import { dirname, resolve } from "node:path";
import type { Table } from "../../runtime/ground/shapes/shape.js";
import type { Keyed, RawIcon, RawSubmenu, Text } from "../../schema/manifest.js";
import type { Submenu, ThemedIcon, VSCodeOutput } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { withForwardSlashes } from "../read/globs.js";
import type { Located } from "../read/located.js";
import { nameIn } from "./names.js";
import type { Scope } from "./scope.js";

/** These decide what an entry is for and when it holds, which must agree with what the app does. */
export const GENERATED_MEMBERS: readonly string[] = [
  "command",
  "submenu",
  "id",
  "when",
  "enablement",
  "key",
  "mac",
  "win",
  "linux",
  "group",
];

export function resolveMembers(
  node: Located<Keyed<unknown>> | undefined,
  scope: Scope,
): Table<unknown> | undefined {
  for (const { name, label } of node?.entries() ?? []) {
    if (GENERATED_MEMBERS.includes(name))
      scope.report(
        "invalid-value",
        label,
        `${quote(name)} comes from the manifest's own keys, so it cannot be given here.`,
      );
  }
  return node?.value;
}

export function themedIconOf(node: Located<RawIcon> | undefined): ThemedIcon | undefined {
  return node?.members && { light: node.get("light")?.text ?? "", dark: node.get("dark")?.text ?? "" };
}

export function resolveVSCodeOutput(node: Located<Text> | undefined, scope: Scope): VSCodeOutput | undefined {
  return (
    node && { path: resolve(dirname(node.file.path), withForwardSlashes(nameIn(node, scope))), place: node }
  );
}

export function resolveSubmenus(nodes: readonly Located<RawSubmenu>[], scope: Scope): Map<string, Submenu> {
  const submenus = new Map<string, Submenu>();
  for (const node of nodes) {
    const { name, label: place } = node;
    const [other, icon, title] = [
      submenus.get(name),
      node.get("icon"),
      node.members ? node.get("title") : node,
    ];
    if (other) scope.report("duplicate", place, `The submenu ${quote(name)} is declared twice.`, other.place);
    else {
      const members = resolveMembers(node.get("vscode"), scope);
      const shown = {
        title: title && !title.broken ? nameIn(title, scope) : "",
        icon: themedIconOf(icon) ?? icon?.text,
      };
      submenus.set(name, { name, ...shown, members, place });
    }
  }
  return submenus;
}
