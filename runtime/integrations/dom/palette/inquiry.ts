import type { Binding, Outcome, Session } from "../../../index.js";
import { formOf, type ActionForm, type FormOptions } from "../../ui/index.js";

export type Call = Pick<FormOptions, "sender" | "context" | "source">;

/** A call that waits for its input. */
export interface Inquiry {
  readonly identifier: string;
  readonly action: Binding;
  readonly call: Call;
  readonly model: ActionForm;
  /** Whether the answer that has just come from a field's choices was a failure. */
  readonly takeFailure: (field: string) => boolean;
  readonly submit: (values: Record<string, unknown>, onComplete: (outcome: Outcome) => void) => void;
}

export function inquire(session: Session, identifier: string, action: Binding, call: Call): Inquiry {
  const failed = new Set<string>();
  let onComplete: ((outcome: Outcome) => void) | undefined;
  const model = formOf(session, identifier, {
    ...call,
    onComplete: (outcome) => onComplete?.(outcome),
    onChoicesFailed: (field) => void failed.add(field),
  });
  return {
    identifier,
    action,
    call,
    model,
    takeFailure: (field) => failed.delete(field),
    submit(values, listener) {
      onComplete = listener;
      void model.submit(values);
    },
  };
}
