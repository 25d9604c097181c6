import type { Session, Stack } from "../../index.js";
import { create } from "../dom/create.js";
import { badge, clock, note, type View } from "./elements.js";

function stackItem({ id, parent, feature, activity, time, entries }: Stack): Element {
  const place = parent === undefined ? `#${id}` : `#${id} under #${parent}`;
  const steps = entries.map(({ action, source }) =>
    create("li", { class: "row" }, create("code", { class: "name" }, action), badge(source, "plain")),
  );
  const heading = create(
    "div",
    { class: "row" },
    create("b", { class: "name" }, feature),
    create("p", { class: "detail" }, clock(time), ` · ${place} · opened by ${activity}`),
  );
  return create("li", {}, heading, create("ol", { class: "constraints" }, ...steps));
}

export function stacksView(session: Session): View {
  const content = create("div");
  let shown: string | undefined;
  return {
    title: "Stacks",
    content,
    update() {
      const stacks = session.stacks();
      const before = shown;
      shown = JSON.stringify(stacks);
      if (shown === before) return;
      content.replaceChildren(
        stacks.length ? create("ol", { class: "tree" }, ...stacks.map(stackItem)) : note("No stack is open."),
      );
    },
  };
}
