import type { DetailedStack } from "../../access/stacks.js";
import type { Session } from "../../index.js";
import type { Debug } from "../debug/index.js";
import { create } from "../dom/create.js";
import { badge, clock, data, note, type View } from "./elements.js";

function stackItem({ id, parent, feature, activity, time, entries }: DetailedStack): Element {
  const place = parent === undefined ? `#${id}` : `#${id} under #${parent}`;
  const steps = entries.map(({ action, source, input }) =>
    create(
      "li",
      { class: "row" },
      create("code", { class: "name" }, action),
      badge(source, "plain"),
      data("input", input),
    ),
  );
  const heading = create(
    "div",
    { class: "row" },
    create("b", { class: "name" }, feature),
    create("p", { class: "detail" }, clock(time), ` · ${place} · opened by ${activity}`),
  );
  return create("li", {}, heading, create("ol", { class: "constraints" }, ...steps));
}

export function stacksView(session: Session, debug: Debug): View {
  const content = create("div");
  let shown: string | undefined;
  return {
    title: "Stacks",
    content,
    update() {
      const before = shown;
      // A full stack may look the same after another call. A report costs too much to make for every frame.
      shown = JSON.stringify([session.stacks(), debug.timeline({ session }).at(-1)?.call]);
      if (shown === before) return;
      const { stacks } = debug.report({ session });
      content.replaceChildren(
        stacks.length ? create("ol", { class: "tree" }, ...stacks.map(stackItem)) : note("No stack is open."),
      );
    },
  };
}
