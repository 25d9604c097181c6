import { keyListsFor } from "../../runtime/ground/keys/platforms.js";
import type { Action, Model, Shortcut } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { valueCheckerOf } from "../resolve/value-check.js";
import { SYSTEM_NAMES } from "../vscode/keys.js";
import type { Finding } from "./finding.js";

const shortcutsInEditor = ({ shortcuts, vscode }: Action): Shortcut[] =>
  [...shortcuts, ...vscode.shortcuts].filter(({ platform }) =>
    SYSTEM_NAMES.some((system) => keyListsFor(system).includes(platform)),
  );

/** What is written under `vscode` replaces the shortcut's `input`. */
const rawArguments = ({ vscode }: Shortcut): unknown => vscode.members?.["args"] ?? undefined;

/** Elsewhere a form would ask for the input, but VS Code has none. */
function keyWithoutInput(action: Action, { types }: Model): Finding | [] {
  const { id, input, ignore } = action;
  const bare = shortcutsInEditor(action).find((each) => !each.input && rawArguments(each) === undefined);
  if (!bare || !input || valueCheckerOf(types)(input, {}).length === 0) return [];
  const message = `${id} requires input, and in VS Code ${quote(bare.text)} gives it none. Add input to the shortcut, unless a function under registerCommands' input supplies it.`;
  return { message, place: bare.place, ignore, onlyInCheck: true };
}

function lostArguments(action: Action, { types }: Model): Finding | [] {
  const { id, input, ignore } = action;
  const lost = shortcutsInEditor(action).find((shortcut) => {
    const args = rawArguments(shortcut);
    return args !== undefined && (!input || valueCheckerOf(types)(input, args).length > 0);
  });
  if (!lost) return [];
  const passes = `In VS Code ${quote(lost.text)} passes ${id} the args ${JSON.stringify(rawArguments(lost))}`;
  const message = input
    ? `${passes}, which its input refuses. Widen the input, unless a function under registerCommands' input converts them.`
    : `${passes}, but a handler will not get them, since the action has no input. Give it one, such as "input: unknown".`;
  return { message, place: lost.place, ignore };
}

export function unfitArguments(model: Model): Finding[] {
  const actions = model.vscode ? model.actions : [];
  return actions.flatMap((action) => [keyWithoutInput(action, model), lostArguments(action, model)].flat());
}
