import type { Session, Stack } from "../types/session.js";
import { badge, clock, element, note, type View } from "./elements.js";

function stackItem({ id, parent, feature, activity, time, entries }: Stack): Element {
  const place = parent === undefined ? `#${id}` : `#${id} under #${parent}`;
  const steps = entries.map(({ action, source }) =>
    element("li", { class: "row" }, element("code", { class: "name" }, action), badge(source, "plain")),
  );
  const heading = element(
    "div",
    { class: "row" },
    element("b", { class: "name" }, feature),
    element("p", { class: "detail" }, clock(time), ` · ${place} · opened by ${activity}`),
  );
  return element("li", {}, heading, element("ol", { class: "constraints" }, ...steps));
}

export function stacksView(session: Session): View {
  const content = element("div");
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
        stacks.length
          ? element("ol", { class: "tree" }, ...stacks.map(stackItem))
          : note("No stack is open."),
      );
    },
  };
}
