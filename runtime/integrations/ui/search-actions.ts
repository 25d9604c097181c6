import { readingOf } from "../../access/drawing.js";
import { languageOf } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import { reporterOf, sessionOf } from "../../access/sessions.js";
import { shielded } from "../../ground/callbacks.js";
import type { Binding, ManifestTypes, Session } from "../../index.js";
import { match, queryOf, type Match } from "./match.js";
import { canRun, isWithheld, offersOf, type Offer } from "./offers.js";
import { groupOf, rowOf, type ActionRow, type Found } from "./rows.js";
import { textsOf } from "./search-texts.js";
import { callAt, type Where } from "./where.js";

/** The options of `searchActions`. */
export interface SearchOptions<Types extends ManifestTypes = ManifestTypes> extends Where<Types> {
  /** The identifiers that the user chose last, latest first. They rank higher. */
  readonly recent?: readonly string[] | undefined;
  /** Which actions to offer, among those that would be. */
  readonly filter?: ((action: Binding) => boolean) | undefined;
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
 * The rows of a command palette, best first. An empty query gives every action. Any other also finds values, such as
 * "align left", and forgives gaps, accents and a slip. What is hidden, or closed by a flag or the platform, is left out.
 *
 * @example
 * for (const row of searchActions(app, "del", { sender })) draw(row.title, () => choose(app, row.identifier, { sender }));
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

  const candidates: Omit<Found, "matches">[] = [];
  for (const offer of offersOf(session)) {
    const { action, identifier, isVariant, parameters } = offer;
    if (action.hidden || (isEmpty && isVariant && !recent.includes(identifier))) continue;
    if (!isOffered(session, offer, filter)) continue;
    const validation = reading.validate(isVariant ? identifier : action);
    if (validation.state === "hidden" || isWithheld(validation)) continue;
    const label = validation.label ?? parameters?.join(" ");
    candidates.push({ offer, validation, label, group: groupOf(language, manifest, action) });
  }

  const texts = isEmpty ? [] : candidates.map((each) => textsOf(session, language, manifest, each));
  const wanted = queryOf(
    query,
    texts.map(({ title }) => title),
  );
  const results: { readonly row: ActionRow; readonly score: number }[] = [];
  for (const [index, { offer, validation, group, label }] of candidates.entries()) {
    const own = texts[index];
    const found = own ? match(own, wanted) : ANY;
    if (!found) continue;
    const row = rowOf(language, reading, { offer, validation, group, label, matches: found.places });
    const age = recent.indexOf(offer.identifier);
    const bonus = age < 0 ? 0 : Math.max(RECENT_BONUS - age, 1 / (age + 1));
    results.push({ row, score: found.score + bonus - (row.enabled ? 0 : DISABLED_PENALTY) });
  }
  return results.sort((a, b) => b.score - a.score).map(({ row }) => row);
}
