import { readingOf } from "../../access/drawing.js";
import { languageOf } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import { reporterOf, sessionOf } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import type { Binding, ManifestTypes, Session, Validation } from "../../index.js";
import { match, queryOf, type Match, type Texts } from "./match.js";
import { canRun, isWithheld, offersOf, type Offer } from "./offers.js";
import { headingsIn, rowOf, type ActionRow, type Found } from "./rows.js";
import { textsOf } from "./search-texts.js";
import { callAt, type Where } from "./where.js";

/** The options of `searchActions`. */
export interface SearchOptions<Types extends ManifestTypes = ManifestTypes> extends Where<Types> {
  /** The identifiers that the user chose last, latest first. They rank higher. */
  readonly recent?: readonly string[] | undefined;
  /** Which actions to offer, among those that would be. */
  readonly filter?: ((action: Binding) => boolean) | undefined;
}

interface Candidate extends Pick<Found, "offer" | "group" | "label"> {
  /** Absent while the query is empty. */
  readonly texts: Texts | undefined;
  validation: Validation | undefined;
}

/** What the latest choice adds to its score. Each older one adds a point less. */
const RECENT_BONUS = 12;
const DISABLED_PENALTY = 15;
const ANY: Match = { score: 0, places: [] };

/** Whether a list may have it, whatever its state. */
export function isOffered(session: Session, offer: Offer, filter: SearchOptions["filter"]): boolean {
  if (!canRun(session, offer)) return false;
  return !filter || !!shielded(() => filter(offer.action), reporterOf(session));
}

/**
 * The rows of a command palette, best first. An empty query gives every action. Any other also finds values, such
 * as "align left", and forgives gaps, accents and a slip. What is hidden, or closed by a flag or the platform, is
 * left out.
 *
 * @example
 * for (const { identifier, title } of searchActions(app, "pin")) draw(title, () => choose(app, identifier));
 */
export function searchActions<Types extends ManifestTypes>(
  app: Session<Types>,
  query: string,
  options: SearchOptions<Types> = {},
): ActionRow[] {
  const session = sessionOf(app);
  if (typeof query !== "string")
    throw new TypeError("searchActions needs the text to search for after the app");
  const { recent = [], filter, platform } = options;
  const manifest = manifestOf(session);
  const language = languageOf(session);
  const reading = readingOf(session, callAt(options), platform);
  const isEmpty = !query.trim();
  const headings = headingsIn(language, manifest);

  function candidateOf(offer: Offer): Candidate {
    const { action, identifier, isVariant } = offer;
    // Most titles are known without validating, which then waits until they match.
    const isOpen = isVariant || reading.mayRetitle(action);
    const validation = isOpen ? reading.validate(isVariant ? identifier : action) : undefined;
    const label = validation?.label ?? (isVariant ? offer.parameters?.join(" ") : undefined);
    const group = headings.groupOf(action);
    if (isEmpty) return { offer, validation, label, group, texts: undefined };
    const translated = reading.titleOf(action);
    const title = validation?.title ?? translated;
    const texts = textsOf(language, manifest, offer, {
      title: label ? `${title} ${label}` : title,
      isTranslated: translated !== action.title,
      group,
      feature: headings.featureOf(action),
    });
    return { offer, validation, label, group, texts };
  }

  /** Gives nothing for one that the user is not to see. */
  function judge(candidate: Candidate): Validation | undefined {
    const validation = (candidate.validation ??= reading.validate(candidate.offer.action));
    return validation.state === "hidden" || isWithheld(validation) ? undefined : validation;
  }

  const candidates = offersOf(session)
    .filter(
      ({ action, isVariant, identifier }) =>
        !action.hidden && (!isEmpty || !isVariant || recent.includes(identifier)),
    )
    .filter((offer) => isOffered(session, offer, filter))
    .map(candidateOf);
  const wanted = queryOf(query, (term) =>
    candidates.some((each) => each.texts?.title.folded.includes(term) && judge(each)),
  );
  const results: { readonly row: ActionRow; readonly score: number }[] = [];
  for (const candidate of candidates) {
    const { offer, group, label, texts } = candidate;
    const found = texts ? match(texts, wanted) : ANY;
    const validation = found && judge(candidate);
    if (!found || !validation) continue;
    const row = rowOf(language, reading, { offer, validation, group, label, matches: found.places });
    const age = recent.indexOf(offer.identifier);
    const bonus = age < 0 ? 0 : Math.max(RECENT_BONUS - age, 1 / (age + 1));
    results.push({ row, score: found.score + bonus - (row.enabled ? 0 : DISABLED_PENALTY) });
  }
  return results.sort((a, b) => b.score - a.score).map(({ row }) => row);
}
