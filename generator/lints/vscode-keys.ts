import { keyListsFor } from "../../runtime/ground/keys/platforms.js";
import type { Model, Shortcut } from "../../schema/model/model.js";
import { quote } from "../diagnostics/problem.js";
import { valueCheckerOf } from "../resolve/value-check.js";
import { SYSTEM_NAMES } from "../vscode/keys.js";
import type { Finding } from "./finding.js";

const lacksArguments = ({ platform, input, vscode }: Shortcut): boolean =>
  !input &&
  vscode.members?.["args"] === undefined &&
  SYSTEM_NAMES.some((system) => keyListsFor(system).includes(platform));

/** Elsewhere a form would ask for the input, but VS Code has none. */
export function keysWithoutInput({ vscode, actions, types }: Model): Finding[] {
  return (vscode ? actions : []).flatMap((action): Finding | [] => {
    const { id, input, ignore } = action;
    const bare = [...action.shortcuts, ...action.vscode.shortcuts].find(lacksArguments);
    if (!bare || !input || valueCheckerOf(types)(input, {}).length === 0) return [];
    const message = `${id} requires input, and in VS Code ${quote(bare.text)} gives it none. Add input to the shortcut, unless a function under registerCommands' input supplies it.`;
    return { message, place: bare.place, ignore };
  });
}
