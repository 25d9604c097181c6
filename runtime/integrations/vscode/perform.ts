import { delegates } from "../../access/handlers.js";
import { canConfirm, manifestOf } from "../../access/manifest.js";
import { reporterOf } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import type { Binding, Session, Source } from "../../index.js";
import type { VSCodeApi } from "./api.js";
import { commandError } from "./errors.js";
import { inputOf, type Converter } from "./input.js";
import { isRejectionDropped } from "./rejections.js";

/**
 * VS Code does not say whether its user, another extension or a `command:` link executed a command. Where that matters
 * the call counts as a link's, which must be confirmed.
 */
function sourceFor(session: Session, action: Binding): Source {
  const targets = delegates(session, action) ? Object.values(manifestOf(session).actions) : [action];
  return targets.some(({ destructive }) => destructive) ? "url" : "ui";
}

async function perform(session: Session, action: Binding, input: unknown): Promise<unknown> {
  const outcome = await session.invoke(action.id, {
    input,
    source: sourceFor(session, action),
    rethrow: false,
  });
  if (outcome.ok) return outcome.value;
  const { error } = outcome;
  const isDeclined = error.code === "not-confirmed" && canConfirm(session);
  // VS Code shows every rejection as an error, even of its own `CancellationError`.
  if (isDeclined || error.code === "aborted") return undefined;
  if (error.code === "not-confirmed") {
    reporterOf(session)(
      new Error(`${error.message}. Give createApp a confirm, so that a command can run it.`),
    );
  }
  throw commandError(session, action, error);
}

/** The callback that VS Code is given for an action. */
export function callbackFor(
  session: Session,
  vscode: VSCodeApi,
  action: Binding,
  convert: Converter | undefined,
) {
  return async (...args: unknown[]): Promise<unknown> => {
    let input: unknown;
    try {
      input = inputOf(session, action, args, convert);
      return await perform(session, action, input);
    } catch (error) {
      if (isRejectionDropped(session, action, args, input)) {
        shielded(() => vscode.window?.showErrorMessage((error as Error).message), reporterOf(session));
      }
      throw error;
    }
  };
}
