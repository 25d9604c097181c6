import { translatedTitleOf } from "../../access/manifest.js";
import { explain, type ActionError, type AnySession, type Binding } from "../../index.js";

/** A notification makes a link of `[text](command:id)`, and a message may quote a field's or a file's name. */
const withoutLinks = (message: string): string => message.replace(/\]\((?=[a-z]+:)/gi, "] (");

/** VS Code shows the message to its user, and hands the error to whoever executed the command. So it has no `cause`. */
export function commandError(session: AnySession, action: Binding, error: ActionError): Error {
  const { code } = error;
  const declared = code === "failed" ? error.declared : undefined;
  const sentence = explain(session, error, action);
  // A notification does not say which command it is about, and neither do the runtime's own sentences.
  const message = declared === undefined ? `${translatedTitleOf(session, action)}: ${sentence}` : sentence;
  return Object.assign(new Error(withoutLinks(message)), { code }, declared !== undefined && { declared });
}
