// Writes changed lists into the file's text, in its own layout. Whatever stays keeps its bytes.

import { applyEdits, type Node } from "jsonc-parser";
import type { Contributed } from "../contributed.js";
import { membersOf, textAt } from "../json-file.js";
import type { Merged } from "./merge.js";

export interface Changed {
  readonly lists: ReadonlyMap<string, Merged>;
  readonly menus: ReadonlyMap<string, Merged>;
  /** The activation events to add. */
  readonly events: readonly string[];
}

/** Gives a value's text. `newLine` is a line end with the indentation, or empty if the value goes on one line. */
type Writer = (newLine: string) => string;

/** An item or a property, with the one in the file whose place it keeps. */
interface Part {
  readonly node?: Node | undefined;
  readonly write: Writer;
}

export function rewrite(
  { file, root, hasMark, activationEvents }: Contributed,
  { lists, menus, events }: Changed,
): string {
  const { text } = file;
  const lineStartIn = (gap: string): string => /\r?\n[ \t]*$/.exec(gap)?.[0] ?? "";
  const rootGap = text.slice(root.offset + 1, root.children?.[0]?.offset ?? root.offset);
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const isOneLine = !!root.children?.length && !textAt(file, root).includes("\n");
  const unit = lineStartIn(rootGap).replace(/\r?\n/, "") || "  ";
  const verbatim = (node: Node): Part => ({ node, write: () => textAt(file, node) });

  function container(
    node: Node | undefined,
    brackets: "[]" | "{}",
    parts: readonly Part[],
    newLine: string,
  ): string {
    if (parts.length === 0) return brackets;
    const children = node && textAt(file, node).startsWith(brackets.charAt(0)) ? (node.children ?? []) : [];
    const gaps = new Map<Node | undefined, string>();
    let end = (node?.offset ?? 0) + 1;
    for (const child of children) {
      gaps.set(child, text.slice(end, child.offset));
      end = child.offset + child.length;
    }
    const lead = gaps.get(children[0]) ?? (newLine && newLine + unit);
    const usual = gaps.get(children[1]) ?? `,${lead || (isOneLine ? "" : " ")}`;
    const tail = node && children.length > 0 ? text.slice(end, node.offset + node.length - 1) : newLine;
    const body = parts.map((part, index) => {
      const own = part.node === children[0] ? undefined : gaps.get(part.node);
      const gap = index === 0 ? lead : (own ?? usual);
      return gap + part.write(lineStartIn(gap));
    });
    return brackets.charAt(0) + body.join("") + tail + brackets.charAt(1);
  }

  const listWriter =
    ({ list, slots }: Merged): Writer =>
    (newLine) => {
      const parts = slots.map(({ members, old, change }): Part => {
        if (old && change !== "replaced") return verbatim(old.node);
        return {
          node: old?.node,
          write: (start) => JSON.stringify(members, null, start && unit).replaceAll("\n", start),
        };
      });
      return container(list.node, "[]", parts, newLine);
    };

  /** A name with no writer is removed. */
  const objectWriter =
    (node: Node | undefined, values: ReadonlyMap<string, Writer | undefined>): Writer =>
    (newLine) => {
      const current = membersOf(node);
      const kept = (node?.children ?? []).flatMap((property): Part | [] => {
        const [key, value] = property.children ?? [];
        const name = String(key?.value);
        const write = values.get(name);
        if (!values.has(name) || !value) return verbatim(property);
        if (!write) return [];
        if (current.get(name) !== value) return verbatim(property);
        return { node: property, write: (start) => text.slice(property.offset, value.offset) + write(start) };
      });
      const added = [...values].flatMap(([name, write]): Part | [] =>
        write && !current.has(name)
          ? { write: (start) => `${JSON.stringify(name)}:${start && " "}${write(start)}` }
          : [],
      );
      return container(node, "{}", [...kept, ...added], newLine);
    };

  const contributes = membersOf(root).get("contributes");
  const writers = new Map([...lists].map(([name, merged]) => [name, listWriter(merged)]));
  if (menus.size > 0) {
    const locations = [...menus].map(
      ([name, merged]) => [name, merged.slots.length > 0 ? listWriter(merged) : undefined] as const,
    );
    writers.set("menus", objectWriter(membersOf(contributes).get("menus"), new Map(locations)));
  }
  const sections = new Map<string, Writer>();
  if (events.length > 0) {
    const kept = activationEvents?.type === "array" ? (activationEvents.children ?? []).map(verbatim) : [];
    const added = events.map((event): Part => ({ write: () => JSON.stringify(event) }));
    sections.set("activationEvents", (newLine) =>
      container(activationEvents, "[]", [...kept, ...added], newLine),
    );
  }
  if (writers.size > 0) sections.set("contributes", objectWriter(contributes, writers));
  const content = objectWriter(root, sections)(isOneLine ? "" : lineEnd);
  return (
    (hasMark ? "\uFEFF" : "") + applyEdits(text, [{ offset: root.offset, length: root.length, content }])
  );
}
