import { keyOfPath } from "../../../runtime/ground/manifest/from.js";
import type { Action, Model } from "../../../schema/model/model.js";
import { quote, type Report } from "../../diagnostics/problem.js";
import { createClaims } from "../../resolve/names.js";
import type { Members } from "../json-file.js";
import type { Texts } from "../texts.js";
import { entryOf } from "./entry.js";
import { guardsOf, whenOf, type Guards } from "./guards.js";
import { keybindings, type Keybinding } from "./keybindings.js";
import { menus, type Menus } from "./menus.js";

/** What the manifest puts into an extension's package.json. */
export interface Contributions extends Menus {
  readonly commands: readonly Members[];
  readonly keybindings: readonly Keybinding[];
  /** VS Code activates an extension for the commands that it declares, and an alias is not among them. */
  readonly activationEvents: readonly string[];
}

function commandOf(action: Action, guards: Guards): Members {
  const { title, settings, vscode } = action;
  const { shortTitle, category, icon } = settings;
  const enablement = whenOf(...guards.enabled(action));
  return entryOf(
    { command: vscode.command, title, shortTitle, category, icon: vscode.icons ?? icon, enablement },
    vscode.members,
  );
}

function checkCommands(actions: readonly Action[], report: Report): void {
  const claim = createClaims<Action>();
  for (const action of actions) {
    const { id, title, vscode, place } = action;
    const other = claim(vscode.command, action);
    if (other)
      report(
        "duplicate-id",
        place,
        `${id} and ${other.id} would both be the command ${quote(vscode.command)}.`,
        other.place,
      );
    if (!title.trim())
      report("not-in-vscode", place, `VS Code refuses a command without a title. Give ${id} one.`);
    if (action.search) {
      const message =
        "VS Code's palette lists only commands, so it cannot search a field. Have the handler show a quick pick.";
      report("not-in-vscode", action.search.place, message);
    }
    for (const fill of action.fills) {
      const message = `VS Code does not say whether a person or code ran a command, so "from" cannot apply. Put ${quote(keyOfPath(fill.path))} under "needs", and read it in the handler.`;
      report("not-in-vscode", fill.place, message);
    }
  }
}

export function contributionsOf(model: Model, texts: Texts, report: Report): Contributions {
  const guards = guardsOf(model, report);
  checkCommands(model.actions, report);
  for (const { access } of [...model.allFeatures, ...model.actions]) {
    const message =
      'VS Code cannot deny a command because a value is missing, as "access" does. Use "when" or "visible".';
    if (access) report("not-in-vscode", access.when.place, message);
  }
  return {
    commands: model.actions.map((action) => commandOf(action, guards)),
    keybindings: keybindings(model.actions, guards, report),
    activationEvents: model.actions.flatMap(({ aliases }) => aliases.map(({ id }) => `onCommand:${id}`)),
    ...menus(model, guards, texts, report),
  };
}
