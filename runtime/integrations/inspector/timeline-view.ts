import type { Debug, TimelineEntry } from "../debug/index.js";
import { create } from "../dom/create.js";
import { badge, button, clock, data, matches, searchField, type View } from "./elements.js";
import { createFeed } from "./feed.js";

function callRow(entry: TimelineEntry): Element {
  const { type, result = "running", declared, duration, message, parent } = entry;
  const tone =
    type === "started"
      ? "plain"
      : result === "ok"
        ? "good"
        : result === "failed" && !declared
          ? "bad"
          : "unsure";
  const facts = [
    `#${entry.call}${parent === undefined ? "" : ` inside #${parent}`}`,
    `from ${entry.source}`,
    !entry.userInitiated && "automatic",
    `session ${entry.session}`,
    duration !== undefined && `${duration.toFixed(1)} ms`,
  ];
  return create(
    "li",
    { class: "row" },
    create("b", { class: "name" }, entry.action ?? "No action"),
    badge(declared ? `${result}: ${declared}` : result, tone),
    create("p", { class: "detail" }, clock(entry.time), ` · ${facts.filter(Boolean).join(" · ")}`),
    !!message && create("p", {}, message),
    data("input", entry.input),
  );
}

export function timelineView(debug: Debug): View {
  const feed = createFeed(callRow);
  const filter = searchField("Filter calls", update);

  function update(): void {
    // A call's finish takes the place of its start.
    const calls = [...new Map(debug.timeline().map((entry) => [entry.call, entry])).values()];
    feed.show(
      calls.filter((call) =>
        matches(filter, call.action, call.source, call.session, call.result, call.declared),
      ),
      calls.length ? "No call matches." : "No action has run yet.",
    );
  }

  return { title: "Timeline", tools: [filter, button("Clear", debug.clear)], content: feed.content, update };
}
