import type { Binding } from "../ground/manifest/binding.js";
import { valueLabel } from "../ground/messages/values.js";
import type { Members } from "../ground/shapes/objects.js";
import type { Choice } from "./answers.js";
import { choicesNow, chooserOf } from "./choices.js";
import type { Plan, Run, SessionState } from "./state.js";
import { languageOf } from "./texts.js";

/** Names values against one reading of the context, for which each field's `choices` is asked at most once. */
export interface Labeller {
  /** Gives nothing if the field has no choices to be had at once, or the action is not active. */
  readonly choicesOf: (action: Binding, field: string) => readonly Choice[] | undefined;
  /** What people read for an identifier's arguments, without any secret among them. */
  readonly labelOf: (plan: Plan, input: Members) => string;
}

const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === "object" && JSON.stringify(a) === JSON.stringify(b));

export function labeller(
  session: SessionState,
  context: Members | undefined,
  isActive: (action: Binding) => boolean,
): Labeller {
  const { host } = session;
  const asked = new Map<string, readonly Choice[] | undefined>();

  function choicesOf(action: Binding, field: string): readonly Choice[] | undefined {
    const key = `${action.id} ${field}`;
    if (!asked.has(key)) {
      asked.set(key, undefined);
      const chooser = chooserOf(session, action, field);
      if (chooser && context && isActive(action))
        asked.set(key, choicesNow(session, chooser, field, context));
    }
    return asked.get(key);
  }

  function labelOf(plan: Plan, input: Members): string {
    const { action } = plan;
    const subject = { session, plan, input, context } as Run;
    const concealed = <Value>(value: Value): Value => host.slots.masking?.conceal(subject, value) ?? value;
    const labels = Object.entries(input).flatMap(([field, given]) => {
      if (host.slots.masking?.isSensitive(action, field)) return [];
      const titleOf = (value: unknown): string | undefined =>
        choicesOf(action, field)?.find((choice) => isSame(choice.value, value))?.title;
      // Secrets are masked first, since the search would not know one that has been put into words.
      return [concealed(given)]
        .flat()
        .map((value) => valueLabel(languageOf(host), action, field, value, host.registry.types, titleOf));
    });
    return concealed(labels.join(", "));
  }

  return { choicesOf, labelOf };
}
