// The app's language, for an integration that says things in its own words.

import { declarerOf } from "../capabilities/errors/declared.js";
import { stateOf } from "../core/session-state.js";
import type { AnySession } from "../core/session.js";
import { languageOf as languageOfHost } from "../core/texts.js";
import type { Binding } from "../ground/manifest/binding.js";
import type { Language } from "../ground/messages/language.js";
import type { ActionError } from "../ground/outcomes/outcome.js";
import { getMember } from "../ground/shapes/objects.js";

export function languageOf(session: AnySession): Language {
  return languageOfHost(stateOf(session).host);
}

/** The input field that a declared error is about. It may be a delegate's target that declares it. */
export function fieldAtFault(session: AnySession, error: ActionError, action: Binding): string | undefined {
  if (error.code !== "failed" || error.declared === undefined) return undefined;
  return getMember((declarerOf(stateOf(session).host, error) ?? action).errors, error.declared)?.field;
}
