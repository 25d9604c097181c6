// Reads the members that every kind of entry has, and lists what the import cannot carry over.

import { Scalar } from "yaml";
import { isMembers } from "../../../runtime/ground/shapes/objects.js";
import { singleLine } from "../../../runtime/ground/text.js";
import type { Place } from "../../../schema/model/places.js";
import { positionOf } from "../../diagnostics/diagnostic.js";
import { quote, reportInto, type Problem } from "../../diagnostics/problem.js";
import { GENERATED_MEMBERS } from "../../resolve/vscode.js";
import type { Contributed, Entry } from "../contributed.js";
import { placeOf } from "../../read/json.js";
import { membersOf, type Members } from "../json-file.js";
import type { Texts } from "../texts.js";
import type { ContextKeys } from "./context.js";

export interface Reading {
  readonly source: Contributed;
  readonly texts: Texts;
  readonly context: ContextKeys;
  /** Says that an entry, or one member of it, is not carried over as it stands. */
  readonly lose: (entry: Entry, member: string | undefined, message: string) => void;
}

/** Those with one message make one warning, which names the line of each. */
export function createLosses({
  file,
}: Contributed): Pick<Reading, "lose"> & { readonly problems: () => Problem[] } {
  const places = new Map<string, Place[]>();
  return {
    lose({ node }, member, message) {
      const name = member === undefined ? undefined : membersOf(node).get(member)?.parent;
      const place = placeOf(file, name ?? { offset: node.offset, length: 1 });
      if (!places.get(message)?.push(place)) places.set(message, [place]);
    },
    problems() {
      const problems: Problem[] = [];
      const report = reportInto(problems, "warning");
      for (const [message, all] of places) {
        const [first, ...others] = all.sort((a, b) => a.start - b.start);
        const lines = others.map((place) => positionOf(place).line);
        const more =
          lines.length > 0
            ? ` The same goes for ${lines.length > 1 ? "lines" : "line"} ${lines.join(", ")}.`
            : "";
        if (first) report("not-imported", first, message + more);
      }
      return problems;
    },
  };
}

export const isName = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

function noted(value: unknown, comment: string | undefined): unknown {
  return comment ? Object.assign(new Scalar(value), { comment: ` ${singleLine(comment)}` }) : value;
}

/** A text for the manifest, with the words beside it if it is a `%key%`. */
export const shownText = (text: string | undefined, { texts }: Reading): unknown =>
  noted(text, text && texts.get(text));

/** The members of one entry, each to be taken once. Those that nothing takes go under `vscode`. */
export interface EntryReader {
  readonly name: (member: string) => string | undefined;
  /** Also from `{ value, original }`. */
  readonly text: (member: string) => string | undefined;
  readonly icon: () => unknown;
  readonly condition: (member: string) => unknown;
  readonly take: (member: string) => unknown;
  readonly rest: () => Members | undefined;
}

export function entryReader(entry: Entry, noun: string, { context, lose }: Reading): EntryReader {
  const left = new Map(Object.entries(entry.members));

  function take(member: string): unknown {
    const value = left.get(member);
    left.delete(member);
    return value;
  }

  function name(member: string): string | undefined {
    const value = left.get(member);
    return typeof value === "string" && left.delete(member) && value !== "" ? value : undefined;
  }

  return {
    take,
    name,
    text(member) {
      const given = left.get(member);
      if (!isMembers(given)) return name(member);
      const { value, ...others } = given;
      if (!isName(value)) return undefined;
      left.set(member, others);
      return value;
    },
    icon() {
      const icon = left.get("icon");
      const isThemed =
        isMembers(icon) && isName(icon["light"]) && isName(icon["dark"]) && Object.keys(icon).length === 2;
      return isThemed ? take("icon") : name("icon");
    },
    condition(member) {
      const text = name(member);
      const condition = text && context.condition(text);
      if (!text || condition) return condition;
      lose(
        entry,
        member,
        `VS Code cannot read the condition ${quote(text)}, and acts as if there were none. So does the manifest.`,
      );
      return undefined;
    },
    rest() {
      for (const member of GENERATED_MEMBERS.filter((generated) => left.has(generated))) {
        const value = take(member);
        if (value !== null)
          lose(entry, member, `This ${quote(member)} means nothing on ${noun}, so it is left out.`);
      }
      return left.size > 0 ? Object.fromEntries(left) : undefined;
    },
  };
}
