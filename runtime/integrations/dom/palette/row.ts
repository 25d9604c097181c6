import { create } from "../create.js";
import { createIconSlot } from "../icons.js";
import type { Words } from "./words.js";

export interface Section {
  readonly kind: "recent" | "group" | "unavailable";
  readonly title: string;
}

/** A row of either list, with what the palette adds to it. */
export interface Line {
  /** What it is known by from one drawing to the next. That of a command is its identifier. */
  readonly key: string;
  readonly title: string;
  readonly enabled: boolean;
  readonly matches: readonly number[];
  readonly label?: string;
  readonly group?: string;
  readonly reason?: string | undefined;
  readonly checked?: boolean;
  readonly icon?: string;
  readonly destructive?: boolean;
  readonly needsInput?: boolean;
  readonly optionalInput?: boolean;
  /** What a line of the second list stands for. */
  readonly value?: unknown;
  readonly isRecord?: boolean;
  readonly recent?: boolean;
  /** Its first shortcut, as the platform writes it. */
  readonly presses?: readonly string[];
  /** The heading that it stands under, if the list has any. */
  readonly section?: Section;
}

function highlighted(title: string, places: readonly number[]): (Node | string)[] {
  const pieces: string[] = [""];
  for (let index = 0; index < title.length; index++) {
    if (places.includes(index) === (pieces.length % 2 === 1)) pieces.push("");
    pieces[pieces.length - 1] += title.charAt(index);
  }
  return pieces.map((piece, index) => (index % 2 ? create("mark", { part: "match" }, piece) : piece));
}

function createTitle({ title, label, matches }: Line): HTMLElement {
  const element = create("span", { part: "title", dir: "auto" });
  // The dots of "Move to…" promise a question, which the label answers.
  element.append(...highlighted(label ? title.replace(/(…|\.{3})$/, "") : title, matches).filter(Boolean));
  const inLabel = matches.map((index) => index - title.length - 1);
  if (label) element.append(": ", create("bdi", { part: "value" }, ...highlighted(label, inLabel)));
  return element;
}

/** `iconSlot` is the slot that holds its icon, if it has one. */
export function createRow(line: Line, words: Words, iconSlot: string | undefined): HTMLElement {
  const { enabled, group, reason, checked, destructive, recent, presses = [] } = line;
  return create(
    "div",
    {
      role: "option",
      part: `option${enabled ? "" : " unavailable"}${destructive ? " destructive" : ""}`,
      "aria-selected": "false",
      "aria-disabled": !enabled && "true",
      "aria-checked": checked !== undefined && String(checked),
    },
    iconSlot && createIconSlot(iconSlot),
    createTitle(line),
    checked !== undefined && create("span", { part: checked ? "check checked" : "check" }),
    create("span", { part: "group" }, group),
    reason
      ? create("span", { part: "reason", title: reason }, reason)
      : recent && create("span", { part: "recent" }, words.text("recent")),
    presses.length > 0 &&
      create(
        "span",
        { class: "keys", dir: "ltr" },
        ...presses.map((press) => create("kbd", { part: "key" }, press)),
      ),
  );
}

/** The rows are added to it as they are drawn. */
export function createSection({ kind, title }: Section): HTMLElement {
  return create(
    "div",
    { role: "group", part: "section", class: `of-${kind}`, "aria-label": title },
    create("div", { part: "section-title", "aria-hidden": "true" }, title),
  );
}
