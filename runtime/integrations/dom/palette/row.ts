import { create } from "../create.js";
import type { Result } from "./catalogue.js";
import type { Section } from "./sections.js";
import type { Words } from "./words.js";

function highlighted(title: string, places: readonly number[]): (Node | string)[] {
  const pieces: string[] = [""];
  for (let index = 0; index < title.length; index++) {
    if (places.includes(index) === (pieces.length % 2 === 1)) pieces.push("");
    pieces[pieces.length - 1] += title.charAt(index);
  }
  return pieces.map((piece, index) => (index % 2 ? create("mark", { part: "match" }, piece) : piece));
}

export function createRow({ command, recent, places }: Result, words: Words): HTMLElement {
  const { title, group, reason, checked, presses } = command;
  return create(
    "div",
    {
      role: "option",
      part: reason === undefined ? "option" : "option unavailable",
      "aria-selected": "false",
      "aria-disabled": reason !== undefined && "true",
      "aria-checked": checked !== undefined && String(checked),
    },
    create("span", { part: "title", dir: "auto" }, ...highlighted(title, places)),
    checked !== undefined && create("span", { part: checked ? "check checked" : "check" }),
    create("span", { part: "group" }, group),
    reason
      ? create("span", { part: "reason", title: reason }, reason)
      : recent && create("span", { part: "recent" }, words.text("recent")),
    presses.length > 0 &&
      create("span", { class: "keys" }, ...presses.map((press) => create("kbd", { part: "key" }, press))),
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
