// The items of `each`: one for every value or choice of a field.

import type { Resolved } from "../../core/answers.js";
import { concealed } from "../../core/runs.js";
import type { Run, SessionState } from "../../core/state.js";
import type { Validator } from "../../core/validation.js";
import { chooserOf } from "../../core/choices.js";
import { identifierWith } from "../../ground/grammar/spell-values.js";
import type { Members } from "../../ground/shapes/objects.js";
import { listedValuesOf } from "../../ground/shapes/values.js";
import { MAX_CHOICES, warnOfChoices } from "../logs/choices.js";

/** Longer than this holds up a menu noticeably, in milliseconds. */
const SLOW = 100;

export interface Listing {
  readonly identifiers: readonly string[];
  /** Some values, or all, could not be listed, so there must be an item that asks. */
  readonly isPartial: boolean;
}

/** A handler's choices come before the values that the manifest lists, since they know which of them apply. */
export function listEach(
  session: SessionState,
  validate: Validator,
  context: Members | undefined,
  target: Resolved,
  field: string,
): Listing {
  const { action } = target;
  const { types } = session.host.registry;

  function chosen(): unknown[] | undefined {
    const start = Date.now();
    const choices = validate.choicesOf(action, field);
    if (Date.now() - start > SLOW)
      warnOfChoices(session, action, field, "are slow, and hold up a menu. Give a promise");
    return choices?.map(({ value }) => value);
  }

  const values = chooserOf(session, action, field) ? chosen() : listedValuesOf(action, field, types);
  if (!values) return { identifiers: [], isPartial: true };
  if (values.length > MAX_CHOICES)
    warnOfChoices(session, action, field, `are too many for a menu, which shows the first ${MAX_CHOICES}`);
  // An identifier is shown and saved, so a value that repeats a secret of the context is left to the item that asks.
  const subject = { session, context } as Run;
  const shown = values.slice(0, MAX_CHOICES).filter((value) => Object.is(concealed(subject, value), value));
  return {
    identifiers: [...new Set(shown.map((value) => identifierWith(target, field, value, types)))],
    isPartial: shown.length < values.length,
  };
}
