import { byName } from "../../schema/model/identifiers.js";
import type { Action, Command, Settings } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { accessJudge } from "./access.js";
import { compareAnalyticsIds, settingsVerdicts } from "./action-settings.js";
import type { Comparison } from "./change.js";
import { harmOfCondition, harmOfNeeds } from "./conditions.js";
import { fillsJudge } from "./fills.js";
import { compareNames, compareTakenNames } from "./identifiers.js";
import { keysJudge } from "./keys.js";
import { shapeJudge } from "./shapes.js";
import { judgeBy, settingJudge, type Judge } from "./verdicts.js";

/** A command id that only mirrors its action's id gets no message of its own when that id changes. */
function commandJudge({ record }: Comparison): Judge<Action> {
  return (old, now) => {
    const [was, is] = [old.vscode.command, now.vscode.command];
    if (was === is || (was === old.id && is === now.id)) return;
    const message = `The command ${quote(was)} of ${now.id} became ${quote(is)}, so users' keybindings that name it may stop working.`;
    record("breaking", "command-changed", now.place, message);
  };
}

function actionJudge(comparison: Comparison): Judge<Action> {
  const { after, decide } = comparison;
  const named = byName(after);
  const setting = settingJudge<Action>(comparison, { code: "action-changed" }, ({ id, place }) => [
    `${id}:`,
    place,
  ]);
  const names: Judge<Action> = (old, now) => compareNames(old, now, named, comparison);

  const keys = keysJudge(comparison);
  const access = accessJudge(comparison);

  function condition(
    label: string,
    valueOf: (action: Action) => unknown,
    harmOf: typeof harmOfNeeds,
  ): Judge<Action> {
    const judge = setting(label, valueOf, (old, now) => harmOf(old, now, comparison));
    return (old, now) => decide(`the ${quote(label)} of ${now.id}`, now.place, () => judge(old, now));
  }

  const guard = (key: "when" | "visible"): Judge<Action> =>
    condition(
      key,
      (action) => action[key]?.text,
      (old, now) => harmOfCondition(old, now[key], comparison),
    );

  return judgeBy<Action>({
    id: names,
    key: names,
    codeName: names,
    aliases: names,
    // What a move does to the action's gate is said with the features.
    featureId: names,
    conditional: "derived",
    input: shapeJudge("input", comparison),
    fills: fillsJudge(comparison),
    search: setting("search", ({ search }) => search?.field),
    output: shapeJudge("output", comparison),
    settings: judgeBy<Settings, Action>(settingsVerdicts(comparison, setting)),
    vscode: judgeBy<Command, Action>({
      command: commandJudge(comparison),
      icons: setting("icon.dark", ({ vscode }) => vscode.icons?.dark),
      shortcuts: keys,
      members: setting("vscode", ({ vscode }) => vscode.members),
    }),
    shortcuts: keys,
    keyPlatforms: keys,
    title: setting("title", ({ title }) => title),
    needs: condition("needs", ({ needs }) => needs.toSorted(), harmOfNeeds),
    when: guard("when"),
    visible: guard("visible"),
    // These are judged with the features.
    featureConditions: "derived",
    access: [access, setting("access.reason", (action) => action.access?.reason?.text)],
    featureAccess: access,
    reason: setting("reason", ({ reason }) => reason?.text),
    checked: setting("checked", ({ checked }) => checked?.text),
    presenter: setting(
      "presenter",
      ({ presenter }) => presenter?.name,
      (old) =>
        !old.presenter && { code: "condition-narrowed", so: "calls are refused unless the app finds one" },
    ),
    // Routes compete with each other, so their paths are compared for the whole manifest at once.
    urls: setting("urls.name", ({ urls }) => urls.flatMap(({ name }) => name ?? []).sort()),
    ignore: "unseen",
    place: "unseen",
  });
}

export function compareActions(comparison: Comparison): void {
  const { before, after, successors, placeOf, record } = comparison;
  const judge = actionJudge(comparison);
  for (const old of before.actions) {
    const now = successors.get(old);
    const message = `The action ${old.id} was removed. Identifiers and saved keymaps that name it stop working. If it was renamed, add this id to the new action's "aliases".`;
    if (now) judge(old, now);
    else record("breaking", "id-removed", placeOf(old.featureId), message);
  }
  compareTakenNames(comparison);
  compareAnalyticsIds(comparison);
  const survivors = new Set(successors.values());
  for (const { id, place } of after.actions.filter((action) => !survivors.has(action))) {
    record("note", "action-added", place, `The action ${id} was added.`);
  }
}
