import type { ValidateOptions } from "../../core/call-options.js";
import { planIn, planOf } from "../../core/plans.js";
import type { SessionState } from "../../core/state.js";
import { readContext, validator } from "../../core/validation.js";
import type { Binding } from "../../ground/manifest/binding.js";
import { getMember, isMembers } from "../../ground/shapes/objects.js";
import type { Choice } from "./choice.js";

export interface ChoicesQuestion extends ValidateOptions {
  readonly query: string;
  readonly signal: AbortSignal;
}

type Chooser = (call: object) => unknown;

/** A handler that overrides another keeps the app's choices for the fields that it has none for. */
export function chooserOf(session: SessionState, action: Binding, field: string): Chooser | undefined {
  for (const plan of [planIn(session, action), planOf(session.host, action)]) {
    const choices = isMembers(plan?.handler) && plan.handler.choices;
    const choose = isMembers(choices) && getMember(choices, field);
    if (typeof choose === "function") return (call) => Reflect.apply(choose, choices, [call]) as unknown;
  }
  return undefined;
}

const isChoice = (item: unknown): item is Choice =>
  isMembers(item) && item.value !== undefined && typeof item.title === "string";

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
  const context = readContext(session, options);
  const choose = chooserOf(session, action, field);
  if (!choose || !isOpen(context)) return [];
  try {
    const answer = await choose({ query, context, signal, session: session.api });
    if (!Array.isArray(answer) || !answer.every(isChoice)) {
      throw new TypeError("choices must give a list of { value, title }");
    }
    return isOpen(readContext(session, options)) ? answer : [];
  } catch (cause) {
    if (signal.aborted) return [];
    // As input, what was typed into a sensitive field is masked.
    const subject = { session, plan: planIn(session, action), input: { [field]: query }, context };
    session.host.report(cause, subject, `The choices for ${field} of ${action.id} failed`);
    return undefined;
  }
}
