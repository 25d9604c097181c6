import type { Host, SessionState } from "../../core/state.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { logsOf, logWarning } from "./call-logs.js";

/** More rows than this are too many to draw, or to read. */
export const MAX_CHOICES = 500;

interface WarningHost extends Host {
  choicesWarnings?: Set<string>;
}

/** Says each thing once, since menus and lists ask again whenever they are drawn. */
export function warnOfChoices(session: SessionState, action: Binding, field: string, problem: string): void {
  const host: WarningHost = session.host;
  const message = `The choices for ${field} of ${action.id} ${problem}`;
  const said = (host.choicesWarnings ??= new Set());
  if (!said.has(message)) logWarning(logsOf({ session }), message);
  said.add(message);
}
