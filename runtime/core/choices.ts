// A handler's `choices`, as far as they can be had without waiting.

import { isThenable } from "../ground/callbacks.js";
import type { Binding } from "../ground/manifest/binding.js";
import { getMember, isMembers, type Members } from "../ground/shapes/objects.js";
import type { Choice } from "./answers.js";
import { planIn, planOf } from "./plans.js";
import type { Plan, SessionState } from "./state.js";

interface Chooser {
  /** Of the handler that has the function. */
  readonly plan: Plan;
  readonly choose: (call: object) => unknown;
}

/** A handler that overrides another keeps the app's choices for the fields that it has none for. */
export function chooserOf(session: SessionState, action: Binding, field: string): Chooser | undefined {
  for (const plan of [planIn(session, action), planOf(session.host, action)]) {
    const choices = isMembers(plan?.handler) && plan.handler.choices;
    const choose = isMembers(choices) && getMember(choices, field);
    if (plan && typeof choose === "function")
      return { plan, choose: choose.bind(choices) as Chooser["choose"] };
  }
  return undefined;
}

/** Every part of a handler gets the values that its access rules read, whatever the call's own context says. */
export function contextFor(
  session: SessionState,
  plan: Plan,
  context: Members | undefined,
): Members | undefined {
  return session.host.slots.access?.contextFor(session, plan, context) ?? context;
}

const isChoice = (item: unknown): item is Choice =>
  isMembers(item) && item.value !== undefined && typeof item.title === "string";

export function checkedChoices(answer: unknown): readonly Choice[] {
  if (Array.isArray(answer) && answer.every(isChoice)) return answer;
  throw new TypeError("choices must give a list of { value, title }");
}

/**
 * Asks with an empty query. Gives nothing if the function fails, which is logged, or gives a promise, after which it is not
 * asked here again. The caller sees to it that the action is active.
 */
export function choicesNow(
  session: SessionState,
  { plan, choose }: Chooser,
  field: string,
  context: Members,
): readonly Choice[] | undefined {
  const unready = (plan.unreadyChoices ??= new Set());
  if (unready.has(field)) return undefined;
  // The function may validate an identifier, whose label would ask it again.
  unready.add(field);
  const failing = (plan.failingChoices ??= new Set());
  const controller = new AbortController();
  try {
    const answer = choose({
      query: "",
      context: contextFor(session, plan, context),
      signal: controller.signal,
      session: session.api,
    });
    if (isThenable(answer)) {
      answer.then(undefined, (cause) => (cause as Error | undefined)?.name === "AbortError" || report(cause));
      controller.abort();
      return undefined;
    }
    unready.delete(field);
    const choices = checkedChoices(answer);
    failing.delete(field);
    return choices;
  } catch (cause) {
    unready.delete(field);
    // Menus and labels ask at every drawing, so one spell of failures is logged once.
    if (!failing.has(field)) report(cause);
    failing.add(field);
    return undefined;
  }

  function report(cause: unknown): void {
    session.host.report(cause, { session, plan, context }, `The choices for ${field} of ${plan.id} failed`);
  }
}
