import { spellTemplate } from "../../runtime/ground/grammar/template.js";
import { getMember } from "../../runtime/ground/shapes/objects.js";
import type { Action, Mapping, Model } from "../../schema/model/model.js";
import { actionAnchor } from "./anchors.js";
import type { MenuGuide } from "./menus.js";
import { badgesOf, factsOf, type Entry } from "./outline.js";
import {
  codes,
  describeCondition,
  describeWhole,
  fieldTable,
  joined,
  tableOf,
  type Phrase,
  type Table,
} from "./wording.js";

const PLATFORM_NAMES = {
  default: "",
  mac: "macOS",
  windows: "Windows",
  linux: "Linux",
  ios: "iOS",
  android: "Android",
};

function describeShortcuts({ keyPlatforms, shortcuts }: Action): Phrase {
  const groups = keyPlatforms.map((platform): Phrase => {
    const sequences = shortcuts
      .filter((shortcut) => shortcut.platform === platform)
      .map(({ text, input, when, priority, whileTyping, repeat }) => [
        ...joined(
          text.split(" ").map((press) => [{ press }]),
          " then ",
        ),
        ...(input ? [" with ", { code: JSON.stringify(input) }] : []),
        ...(when ? [" when ", { code: when.text }] : []),
        ...(priority ? [` (priority ${priority})`] : []),
        ...(whileTyping === undefined ? [] : [whileTyping ? " (also while typing)" : " (not while typing)"]),
        ...(repeat === undefined ? [] : [repeat ? " (repeats when held)" : " (once when held)"]),
      ]);
    const keys = sequences.length > 0 ? joined(sequences, ", or ") : ["none"];
    return platform === "default" ? keys : [`on ${PLATFORM_NAMES[platform]}: `, ...keys];
  });
  return shortcuts.length > 0 ? joined(groups, "; ") : [];
}

/** As they were written: once, however many forms their optional segments give. */
export const mappingsOf = ({ urls }: Action): Mapping[] =>
  urls.filter(({ place }, index) => place !== urls[index - 1]?.place);

function describeLink({ pattern, name, fragment, schemes, domains = [] }: Mapping): Phrase {
  const scopes = [...(schemes ?? []).map((scheme) => `${scheme}://`), ...domains];
  const only = schemes ? [" (only ", ...codes(scopes), ")"] : [];
  return [
    { code: pattern },
    ...(name === undefined ? [] : [" (named ", { code: name }, ")"]),
    ...only,
    ...(fragment ? [" (also reads the fragment)"] : []),
  ];
}

function describeAnalytics({ settings: { analytics } }: Action): Phrase {
  if (!analytics) return [];
  const attributes = analytics.attributes.map((field): Phrase => {
    const name = getMember(analytics.names, field);
    return name === undefined ? [{ code: field }] : [{ code: field }, " as ", { code: name }];
  });
  return [{ code: analytics.id }, ...(attributes.length > 0 ? [" with ", ...joined(attributes)] : [])];
}

function describeActivity({ settings: { activity } }: Action): Phrase {
  if (!activity) return [];
  const { title, subtitle, image, keywords } = activity;
  return [
    `“${spellTemplate(title)}”`,
    ...(subtitle ? [`, with the subtitle “${spellTemplate(subtitle)}”`] : []),
    ...(image ? [", with the image ", { code: spellTemplate(image) }] : []),
    ...(keywords.length > 0 ? [`, found by ${keywords.join(", ")}`] : []),
  ];
}

function describeQueue({ settings: { queue } }: Action): Phrase {
  return queue
    ? ["Waits its turn in ", { code: queue.name }, queue.shared ? ", which all sessions share." : "."]
    : [];
}

const WHILE_RUNNING = { skip: "Another call is refused.", restart: "Another call aborts it." };

function errorTable({ settings: { errors = {} } }: Action): Table[] {
  const rows = Object.entries(errors).map(([name, { message, field }]) => [
    [{ code: name }],
    [message],
    field === undefined ? [] : [{ code: field }],
  ]);
  return tableOf(["Error", "Says", "About"], rows);
}

export function actionEntry(action: Action, { types }: Model, menus: MenuGuide): Entry {
  const { description, deprecated, destructive, hidden, late, tool, activity, category, keywords } =
    action.settings;
  const { shortTitle, icon, whileRunning, parameters, endsFeature, timeline } = action.settings;
  const hints = [tool?.readOnly && "read-only", tool?.idempotent && "safe to repeat"].filter(Boolean);
  return {
    title: action.title,
    id: action.id,
    anchor: actionAnchor(action),
    badges: badgesOf({
      Deprecated: deprecated,
      Destructive: destructive,
      Remote: action.settings.remote,
      Hidden: hidden,
      Resumable: activity,
    }),
    description,
    facts: factsOf({
      Deprecated: deprecated !== true && deprecated,
      Shortcuts: describeShortcuts(action),
      "In menus": joined(menus.menusWith(action)),
      Links: joined(mappingsOf(action).map(describeLink)),
      Needs: codes(action.needs),
      "Takes from the context": joined(
        action.fills.map(({ field, path }) => [{ code: field.name }, " from ", { code: path }]),
      ),
      "The palette searches": action.search && [{ code: action.search.field }],
      "Allowed when": describeCondition(action.access?.when, action.access?.reason),
      "Active when": describeCondition(action.when, action.reason),
      "Shown when": describeCondition(action.visible),
      "Checked when": describeCondition(action.checked),
      Handler: late && "Comes later, and the action is inactive without one.",
      Queue: describeQueue(action),
      "While it runs": whileRunning && WHILE_RUNNING[whileRunning],
      "Shows its result in": action.presenter && ["the app's ", { code: action.presenter.name }],
      "When it succeeds": endsFeature && "The user has left the feature.",
      "Resumed as": describeActivity(action),
      "Short title": shortTitle,
      Icon: icon !== undefined && [{ code: icon }],
      Category: category,
      Keywords: keywords?.join(", "),
      Takes: describeWhole(action.input),
      Parameters: parameters && "An identifier may have more parts after its id.",
      Gives: describeWhole(action.output),
      "Agent tool": tool && [{ code: tool.name }, hints.length > 0 ? ` (${hints.join(", ")})` : ""],
      "Analytics event": describeAnalytics(action),
      Timeline: timeline === false && "Its calls are left out.",
      "VS Code command": action.vscode.command !== action.id && [{ code: action.vscode.command }],
      "Also known as": codes(action.aliases.map(({ id }) => id)),
    }),
    tables: [
      ...fieldTable("Input", action.input, types),
      ...fieldTable("Output", action.output, types),
      ...errorTable(action),
    ],
  };
}
