import { manifestOf } from "../../access/manifest.js";
import type { Tables } from "../../ground/manifest/registry.js";
import { getMember } from "../../ground/shapes/objects.js";
import type { Session } from "../../index.js";
import type { Debug, TimelineEntry } from "../debug/index.js";
import { create } from "../dom/create.js";
import { badge, button, clock, data, matches, searchField, type View } from "./elements.js";
import { createFeed } from "./feed.js";

/** The name of the declared error that a call failed with, whose message is the manifest's own. */
function declaredName(
  { actions }: Tables,
  { action = "", result, message }: TimelineEntry,
): string | undefined {
  const errors = Object.entries((result === "failed" && getMember(actions, action)?.errors) || {});
  return errors.flatMap(([name, error]) => (error.message === message ? name : [])).join(" or ") || undefined;
}

function callRow(entry: TimelineEntry, declared: string | undefined): Element {
  const { type, result = "running", duration, message, parent } = entry;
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

export function timelineView(session: Session, debug: Debug): View {
  const manifest = manifestOf(session);
  const feed = createFeed((entry: TimelineEntry) => callRow(entry, declaredName(manifest, entry)));
  const filter = searchField("Filter calls", update);

  function update(): void {
    // A call's finish takes the place of its start.
    const calls = [...new Map(debug.timeline().map((entry) => [entry.call, entry])).values()];
    feed.show(
      calls.filter((call) =>
        matches(filter, call.action, call.source, call.session, call.result, declaredName(manifest, call)),
      ),
      calls.length ? "No call matches." : "No action has run yet.",
    );
  }

  return { title: "Timeline", tools: [filter, button("Clear", debug.clear)], content: feed.content, update };
}
