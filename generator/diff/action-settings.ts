import { getMember } from "../../runtime/ground/shapes/objects.js";
import type { Action, Model, Settings } from "../../schema/model/model.js";
import { fieldsOf, findSensitive } from "../../schema/model/shape-queries.js";
import { quote } from "../diagnostics/problem.js";
import type { Comparison } from "./change.js";
import { errorsJudge, lateJudge, remoteJudge } from "./handlers.js";
import { judgeBy, type Harm, type Judge, type SettingJudge, type Verdicts } from "./verdicts.js";

type Part<Key extends keyof Settings> = NonNullable<Settings[Key]>;

const unprotected = (so: string): Harm => ({ code: "protection-lost", so });

const refused = (so: string): Harm => ({ code: "condition-narrowed", so });

const isExposed = ({ urls, settings }: Action): boolean => urls.length > 0 || !!settings.tool;

/** VS Code does not say who executed a command, so a destructive one is confirmed as a link is. */
function harmOfDestructive(old: Action, now: Action, { before, after }: Comparison): Harm | false {
  if (now.settings.destructive) {
    if (isExposed(old)) return refused("links and tool calls are refused unless the app confirms them");
    return !!before.vscode && refused("its command in VS Code is refused unless the app confirms it");
  }
  if (isExposed(now)) return unprotected("links and tool calls run it unconfirmed");
  if (after.vscode) return unprotected("its command in VS Code runs unconfirmed, even from a link");
  return (
    now.shortcuts.some(({ repeat }) => repeat === undefined) &&
    unprotected("a key that is held down repeats it")
  );
}

function harmOfWhileRunning(_: Action, { settings: { whileRunning } }: Action): Harm {
  if (!whileRunning) return unprotected("its calls may overlap");
  return refused(whileRunning === "skip" ? "a second call is refused" : "a second call aborts the first");
}

/** Judges a change to a name by which dashboards or agents know an action. */
function outsideName(
  { record }: Comparison,
  { code, what }: { readonly code: string; readonly what: string },
  nameOf: (action: Action) => string | undefined,
): Judge<Action> {
  return (old, now) => {
    const [was, is] = [nameOf(old), nameOf(now)];
    if (was === is) return;
    if (was === undefined) {
      record("note", "action-changed", now.place, `${now.id} now has the ${what} ${quote(is ?? "")}.`);
    } else {
      const fate = is === undefined ? "was removed" : `became ${quote(is)}`;
      record("breaking", code, now.place, `The ${what} ${quote(was)} of ${now.id} ${fate}.`);
    }
  };
}

function analyticsJudge(comparison: Comparison, setting: SettingJudge<Action>): Judge<Action> {
  /** Each field by the name that reports give it. */
  const reportedBy = ({ settings: { analytics } }: Action): Map<string, string> =>
    new Map(analytics?.attributes.map((field) => [getMember(analytics.names, field) ?? field, field]));
  const written = (action: Action): string[] =>
    [...reportedBy(action)].map(([name, field]) => (name === field ? name : `${name}: ${field}`)).sort();
  const attributes = setting("analytics.attributes", written, (old, now) => {
    const kept = reportedBy(now);
    const changed = [...reportedBy(old)].flatMap(([name, field]) => (kept.get(name) === field ? [] : name));
    const lost = changed.filter((name) => !kept.has(name));
    const so =
      lost.length > 0
        ? `reports lose ${lost.map(quote).join(" and ")}`
        : `reports have another field under ${changed.map(quote).join(" and ")}`;
    return !!now.settings.analytics && changed.length > 0 && { code: "analytics-changed", so };
  });
  return judgeBy<Part<"analytics">, Action>({
    id: outsideName(
      comparison,
      { code: "analytics-changed", what: "analytics id" },
      ({ settings }) => settings.analytics?.id,
    ),
    attributes,
    names: attributes,
  });
}

/** Several actions may report under one id, so one that joins them changes what the id counts. */
export function compareAnalyticsIds({ before, after, successors, record }: Comparison): void {
  const known = new Set(before.actions.map(({ settings }) => settings.analytics?.id));
  const staying = new Set(
    [...successors].flatMap(([old, now]) =>
      old.settings.analytics?.id === now.settings.analytics?.id ? now : [],
    ),
  );
  for (const now of after.actions) {
    const id = now.settings.analytics?.id;
    if (id === undefined || !known.has(id) || staying.has(now)) continue;
    record(
      "breaking",
      "analytics-changed",
      now.place,
      `The analytics id ${quote(id)} now counts calls of ${now.id} too.`,
    );
  }
}

function toolJudge(comparison: Comparison, setting: SettingJudge<Action>): Judge<Action> {
  const hint = (key: "readOnly" | "idempotent", so: string): Judge<Action> =>
    setting(
      `tool.${key}`,
      ({ settings }) => settings.tool?.[key],
      ({ settings: was }, { settings: is }) =>
        !!was.tool?.[key] && !!is.tool && !is.tool[key] && { code: "tool-changed", so },
    );
  return judgeBy<Part<"tool">, Action>({
    name: outsideName(
      comparison,
      { code: "tool-changed", what: "tool name" },
      ({ settings }) => settings.tool?.name,
    ),
    readOnly: hint("readOnly", "clients that allow only reading no longer call it"),
    idempotent: hint("idempotent", "clients that repeat a call may now do harm"),
  });
}

function activityJudge({ before, after, record }: Comparison, setting: SettingJudge<Action>): Judge<Action> {
  const wording = setting(
    "activity",
    ({ settings }) => settings.activity,
    (_, now) => !now.settings.activity && { code: "activity-changed", so: "its link is no longer published" },
  );
  const carriedBy = ({ input }: Action, { types }: Model): Map<string, boolean> =>
    new Map(fieldsOf(input, types)?.map(({ name, shape }) => [name, !findSensitive(shape, types)]));
  const link: Judge<Action> = (old, now) => {
    if (!old.settings.activity || !now.settings.activity) return;
    const carried = carriedBy(now, after);
    for (const [name, was] of carriedBy(old, before)) {
      const message = `${now.id}: the field ${quote(name)} is now sensitive, so its activity resumes without it.`;
      if (was && carried.get(name) === false) record("breaking", "activity-changed", now.place, message);
    }
  };
  return judgeBy<Part<"activity">, Action>({
    title: [wording, link],
    subtitle: wording,
    image: wording,
    keywords: wording,
  });
}

/** Renaming a queue changes nothing. What counts is which actions share it. */
function queueJudge({ before, successors }: Comparison, setting: SettingJudge<Action>): Judge<Action> {
  const newNames = new Map<string | undefined, Set<string | undefined>>();
  for (const old of before.actions) {
    const [name, now] = [old.settings.queue?.name, successors.get(old)];
    if (now) newNames.set(name, (newNames.get(name) ?? new Set()).add(now.settings.queue?.name));
  }
  const judge = setting(
    "queue",
    ({ settings }) => settings.queue,
    ({ settings: { queue: was } }, { settings: { queue: is } }) =>
      !!was &&
      (!is || (was.shared && !is.shared) || newNames.get(was.name)?.size !== 1) &&
      unprotected("calls that waited for each other may overlap"),
  );
  return judgeBy<Part<"queue">, Action>({ name: judge, shared: judge });
}

export function settingsVerdicts(
  comparison: Comparison,
  setting: SettingJudge<Action>,
): Verdicts<Settings, Action> {
  const plain = (key: keyof Settings, harmOf?: Parameters<SettingJudge<Action>>[2]): Judge<Action> =>
    setting(key, ({ settings }) => settings[key], harmOf);
  const withActivities = new Set(
    comparison.before.actions.flatMap(({ featureId, settings }) => (settings.activity ? featureId : [])),
  );
  return {
    shortTitle: plain("shortTitle"),
    description: plain("description"),
    icon: plain("icon"),
    keywords: plain("keywords"),
    category: plain("category"),
    errors: errorsJudge(comparison),
    late: lateJudge(comparison),
    remote: remoteJudge(comparison),
    deprecated: plain("deprecated"),
    hidden: plain("hidden"),
    analytics: analyticsJudge(comparison, setting),
    activity: activityJudge(comparison, setting),
    tool: toolJudge(comparison, setting),
    queue: queueJudge(comparison, setting),
    whileRunning: plain("whileRunning", harmOfWhileRunning),
    parameters: plain(
      "parameters",
      (old) =>
        old.settings.parameters && { code: "input-narrowed", so: "identifiers with parameters are refused" },
    ),
    destructive: plain("destructive", (old, now) => harmOfDestructive(old, now, comparison)),
    endsFeature: plain(
      "endsFeature",
      (old) =>
        withActivities.has(old.featureId) && {
          code: "activity-changed",
          so: "its feature's activities end at another time",
        },
    ),
    timeline: plain(
      "timeline",
      (old) => old.settings.timeline === false && unprotected("its calls are recorded in the timeline"),
    ),
  };
}
