import { choicesOf } from "../../access/choices.js";
import { contextOf } from "../../access/context.js";
import { readingOf } from "../../access/drawing.js";
import { languageOf } from "../../access/language.js";
import { manifestOf } from "../../access/manifest.js";
import { sessionOf } from "../../access/sessions.js";
import type { Signal } from "../../access/types.js";
import { identifierWith } from "../../ground/grammar/spell-values.js";
import type { ManifestTypes, Session } from "../../index.js";
import { matchTitles } from "./match.js";
import { offerOf, offersOf, type Offer } from "./offers.js";
import { headingsIn, rowOf, type ActionRow } from "./rows.js";
import { isOffered, type SearchOptions } from "./search-actions.js";
import { bestFirst } from "./value-list.js";
import { callAt } from "./where.js";

/** The options of `searchRecords`. */
export interface RecordSearchOptions<Types extends ManifestTypes = ManifestTypes> extends Omit<
  SearchOptions<Types>,
  "recent"
> {
  /** Abort it when the query changes. The handlers' `choices` get it, and the promise then gives no rows. */
  readonly signal?: Signal | undefined;
  /** Gets the rows so far whenever one action's `choices` has answered, so that a slow one need not hold up the rest. */
  readonly onRows?: ((rows: ActionRow[]) => void) | undefined;
}

/** Of one action. More would bury the other results, and the user can type on. */
const MOST_ROWS = 50;

async function recordsOf(
  session: Session,
  { action }: Offer,
  field: string,
  query: string,
  options: RecordSearchOptions & { readonly signal: AbortSignal },
): Promise<ActionRow[]> {
  const call = callAt(options);
  const choices = await choicesOf(session, action, field, { ...call, query, signal: options.signal });
  const manifest = manifestOf(session);
  const language = languageOf(session);
  const reading = readingOf(session, call, options.platform);
  const group = headingsIn(language, manifest).groupOf(action);
  const rows = new Map<string, ActionRow>();
  const { conceal } = contextOf(session, call);
  for (const { item, found } of bestFirst(matchTitles(choices ?? [], query))) {
    if (rows.size === MOST_ROWS) break;
    // An identifier is shown and saved, so it must not repeat a secret of the context.
    if (!Object.is(conceal(item.value), item.value)) continue;
    const identifier = identifierWith({ action }, field, item.value, manifest.types);
    const target = session.resolve(identifier);
    const validation = reading.validateValue(identifier);
    if (!target.ok || validation.state === "hidden" || rows.has(identifier)) continue;
    const label = conceal(item.title) as string;
    const matches = ((label === item.title && found?.places) || []).map(
      (place) => place + validation.title.length + 1,
    );
    const offer = offerOf(manifest, identifier, target);
    rows.set(identifier, rowOf(language, reading, { offer, validation, group, label, matches }));
  }
  return [...rows.values()];
}

/**
 * More rows for a palette: the app's own records, from the `choices` of each action that has `search`. A row's
 * `label` is the record's title. An action whose `choices` fails gives no rows, and the failure is logged.
 *
 * @example
 * const rows = await searchRecords(app, "tea", { signal: AbortSignal.timeout(2000) });
 */
export async function searchRecords<Types extends ManifestTypes>(
  app: Session<Types>,
  query: string,
  options: RecordSearchOptions<Types> = {},
): Promise<ActionRow[]> {
  const session = sessionOf(app);
  if (typeof query !== "string")
    throw new TypeError("searchRecords needs the text to search for after the app");
  const { signal = new AbortController().signal, filter, onRows } = options;
  const answers: ActionRow[][] = [];
  const searches = offersOf(session)
    .filter((offer) => offer.action.search && !offer.isVariant && isOffered(session, offer, filter))
    .map(async (offer, index) => {
      answers[index] = await recordsOf(session, offer, offer.action.search ?? "", query, {
        ...options,
        signal,
      });
      if (!signal.aborted) onRows?.(answers.flat());
    });
  // A handler need not heed the signal.
  await new Promise((resolve, reject) => {
    const stop = (): void => resolve(undefined);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    void Promise.all(searches)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", stop));
  });
  return signal.aborted ? [] : answers.flat();
}
