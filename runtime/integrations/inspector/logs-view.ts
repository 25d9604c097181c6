import { focusOf } from "../../access/logs.js";
import { manifestOf } from "../../access/manifest.js";
import type { LogEvent, Session } from "../../index.js";
import type { Debug } from "../debug/index.js";
import { create } from "../dom/create.js";
import { badge, button, clock, data, matches, searchField, setChildren, type View } from "./elements.js";
import { createFeed } from "./feed.js";

const TONES = { error: "bad", warn: "unsure", info: "plain", debug: "plain" } as const;
const LEVELS = ["debug", "info", "warn", "error"] as const;

function logRow(event: LogEvent): Element {
  const { level, activity, trail, lineage } = event;
  const path = (parents: readonly string[]): string => [...parents, activity].join(" › ");
  const facts = [
    event.topic,
    event.channel,
    activity && `during ${path(trail)}`,
    activity && lineage && `reached by ${path(lineage)}`,
  ];
  return create(
    "li",
    { class: "row" },
    create("span", { class: "name" }, event.message),
    badge(level, TONES[level]),
    create("p", { class: "detail" }, clock(event.time), ` · ${facts.filter(Boolean).join(" · ")}`),
    data("fields", event.fields),
    data("input", event.input),
  );
}

/** `ownFocus` gathers the topics focused from here, which are the inspector's to undo. */
export function logsView(session: Session, debug: Debug, ownFocus: Set<string>): View {
  const focused = focusOf(session);
  const feed = createFeed(logRow);
  const filter = searchField("Filter logs", update);
  const levels = LEVELS.map((name) => create("option", {}, name));
  const level = create("select", { "aria-label": "Lowest level" }, ...levels);
  level.addEventListener("change", update);

  const topic = create("input", { list: "topics", "aria-label": "Topic", placeholder: "Topic to focus on" });
  const suggestions = create("datalist", { id: "topics" });
  const form = create("form", {}, topic, suggestions, create("button", {}, "Focus"));
  const chipList = create("div", { class: "chips" });
  let chips = new Map<string, Element>();

  function suggestTopics(): void {
    const registry = manifestOf(session);
    suggestions.replaceChildren();
    const ofActions = Object.values(registry.actions).map((action) => action.topic ?? action.id);
    for (const value of [...Object.keys(registry.features), ...ofActions]) {
      suggestions.append(create("option", { value }));
    }
  }
  topic.addEventListener("focus", suggestTopics);

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const name = topic.value.trim();
    if (name && !focused.has(name)) {
      ownFocus.add(name);
      session.logging.focus(name);
    }
    topic.value = "";
    update();
  });

  function chipOf(name: string): Element {
    const defocus = (): void => {
      ownFocus.delete(name);
      session.logging.defocus(name);
      topic.focus();
      update();
    };
    return button(`${name} ×`, defocus, { "aria-label": `Stop focusing on ${name}` });
  }

  function update(): void {
    chips = new Map([...focused].map((name) => [name, chips.get(name) ?? chipOf(name)]));
    setChildren(chipList, [...chips.values()]);
    const events = debug
      .logs({ focused: true })
      .filter((event) => LEVELS.indexOf(event.level) >= level.selectedIndex)
      .filter((event) => matches(filter, event.message, event.topic));
    const hint = session.logs("actions-gen").development ? "" : " The development channel is off.";
    feed.show(events, `No log line to show.${hint}`);
  }

  return { title: "Logs", tools: [filter, level, form, chipList], content: feed.content, update };
}
