import { declarerOf } from "../capabilities/errors/declared.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { languageOf } from "../core/texts.js";
import type { Binding } from "../ground/manifest/binding.js";
import { wordError } from "../ground/messages/errors.js";
import { fieldTextsOf } from "../ground/messages/fields.js";
import { wordIssue } from "../ground/messages/issues.js";
import { wordReason } from "../ground/messages/reasons.js";
import type { ActionError, Issue } from "../ground/outcomes/outcome.js";
import type { Reason } from "../ground/outcomes/reasons.js";

/**
 * Turns an error, a reason or an issue into a sentence for people, in the app's language. The text for an issue is
 * meant to follow its field's name. If you give the action, fields are called by their titles and values by their
 * labels.
 *
 * @example
 * const outcome = await app.invoke("notes.pin");
 * if (!outcome.ok) alert(explain(app, outcome.error));
 */
export function explain(app: AnySession, problem: ActionError | Reason | Issue, action?: Binding): string {
  const { host } = stateOf(app);
  const language = languageOf(host);
  if ("kind" in problem) return wordReason(language, problem);
  const { types } = host.registry;
  if ("path" in problem)
    return wordIssue(
      language,
      problem,
      fieldTextsOf(language, action, problem.path[0]?.toString(), types).labels,
    );
  return wordError(language, problem, declarerOf(host, problem) ?? action, types);
}
