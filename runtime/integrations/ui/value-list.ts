// The second list of a palette: the values of the one field that an action lacks.

import { readingOf } from "../../access/drawing.js";
import type { Target } from "../../access/keys.js";
import { languageOf } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import { identifierWith } from "../../ground/grammar/spell-values.js";
import { wordDiscreetly, wordReasons } from "../../ground/messages/reasons.js";
import type { Session } from "../../index.js";
import type { FieldOption } from "./fields.js";
import type { Match } from "./match.js";
import type { ActionRow } from "./rows.js";
import type { UserCall } from "./where.js";

/** One value in a second list. Give it to the form's `submit`, under the field's name. */
export interface ValueRow extends FieldOption, Pick<ActionRow, "enabled" | "reason" | "checked"> {
  /** The indexes of the title's characters that the query matched. */
  readonly matches: readonly number[];
}

interface Matched<Item> {
  readonly item: Item;
  readonly found: Match | undefined;
}

/** The app may have found a choice by more than its title, so none is dropped. Equal matches keep the app's order. */
export function bestFirst<Item>(matched: readonly Matched<Item>[]): Matched<Item>[] {
  const rank = ({ found }: Matched<Item>): number => (found ? Math.ceil(found.score) : -1);
  return [...matched].sort((a, b) => rank(b) - rank(a));
}

/** Each asks the handler's `validate`. Values further down are judged when one is chosen. */
const MOST_VALIDATED = 100;

/** `field` is absent if its values cannot stand in an identifier, so that nothing can be asked about them. */
export function valueRowsOf(
  session: Session,
  target: Target,
  field: string | undefined,
  call: UserCall,
  matched: readonly Matched<FieldOption>[],
): ValueRow[] {
  const { types } = manifestOf(session);
  const language = languageOf(session);
  const { validateValue } = readingOf(session, call);
  return bestFirst(matched).flatMap(({ item: { value, title }, found }, index): ValueRow | [] => {
    const row = { value, title, matches: found?.places ?? [], enabled: true };
    if (field === undefined || index >= MOST_VALIDATED) return row;
    const { state, reasons, checked } = validateValue(identifierWith(target, field, value, types));
    if (state === "hidden") return [];
    return {
      ...row,
      ...(state !== "active" && { enabled: false, reason: wordReasons(language, reasons, wordDiscreetly) }),
      ...(checked !== undefined && { checked }),
    };
  });
}
