import type { Choice } from "../../core/answers.js";
import type { ValidateOptions } from "../../core/call-options.js";
import { checkedChoices, chooserOf, contextFor } from "../../core/choices.js";
import type { SessionState } from "../../core/state.js";
import { readContext, validator } from "../../core/validation.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { MAX_CHOICES, warnOfChoices } from "../logs/choices.js";

/** In milliseconds. Someone who is typing has gone on by then. */
const SLOW = 1000;

export interface ChoicesQuestion extends ValidateOptions {
  readonly query: string;
  readonly signal: AbortSignal;
}

/**
 * Gives none unless the action is active, both when asked and when the answer comes. Gives `undefined` if the app's
 * function failed, which is logged.
 */
export async function askChoices(
  session: SessionState,
  action: Binding,
  field: string,
  { query, signal, ...options }: ChoicesQuestion,
): Promise<readonly Choice[] | undefined> {
  const isOpen = (context: ReturnType<typeof readContext>): boolean =>
    !signal.aborted && !session.closed && validator(session, options, context)(action).state === "active";
  const given = readContext(session, options);
  const chooser = chooserOf(session, action, field);
  if (!chooser || !isOpen(given)) return [];
  const { plan, choose } = chooser;
  const context = contextFor(session, plan, given);
  const warnOfDelay = (): void => warnOfChoices(session, action, field, `took more than ${SLOW} ms`);
  const began = Date.now();
  // An answer may never come, and one that is computed on the spot lets no timer run.
  const timer = setTimeout(warnOfDelay, SLOW);
  const stopTimer = (): void => clearTimeout(timer);
  signal.addEventListener("abort", stopTimer);
  try {
    const answer = checkedChoices(await choose({ query, context, signal, session: session.api }));
    if (Date.now() - began > SLOW) warnOfDelay();
    if (answer.length > MAX_CHOICES)
      warnOfChoices(session, action, field, `have more than ${MAX_CHOICES} rows: narrow them by the query`);
    return isOpen(readContext(session, options)) ? answer : [];
  } catch (cause) {
    if (signal.aborted) return [];
    // As input, what was typed into a sensitive field is masked.
    const subject = { session, plan, input: { [field]: query }, context };
    session.host.report(cause, subject, `The choices for ${field} of ${action.id} failed`);
    return undefined;
  } finally {
    stopTimer();
    signal.removeEventListener("abort", stopTimer);
  }
}
