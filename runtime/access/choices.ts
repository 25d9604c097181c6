// What a handler suggests for its input's fields, for an integration that draws forms.

import { askChoices, type ChoicesQuestion } from "../capabilities/handlers/choices.js";
import { askInitial } from "../capabilities/handlers/initial.js";
import type { Choice } from "../core/answers.js";
import type { ValidateOptions } from "../core/call-options.js";
import { chooserOf } from "../core/choices.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import type { Binding } from "../ground/manifest/binding.js";

export function hasChoices(session: AnySession, action: Binding, field: string): boolean {
  return !!chooserOf(stateOf(session), action, field);
}

/** Behind the action's gate. `undefined` says that the app's function failed. */
export function choicesOf(
  session: AnySession,
  action: Binding,
  field: string,
  question: ChoicesQuestion,
): Promise<readonly Choice[] | undefined> {
  return askChoices(stateOf(session), action, field, question);
}

/** What the handler's `initial` gives, behind the action's gate. Nothing if it fails, which is logged. */
export function initialOf(
  session: AnySession,
  action: Binding,
  identifier: string,
  options: ValidateOptions,
): unknown {
  return askInitial(stateOf(session), action, identifier, options);
}
