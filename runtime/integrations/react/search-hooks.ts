import { useEffect, useMemo, useState } from "react";
import type { ManifestTypes } from "../../index.js";
import { searchActions, searchRecords, type ActionRow, type SearchOptions } from "../ui/index.js";
import { whereAt } from "./hook-place.js";
import { placeFinderOf, platformAt, useCommitted, useLive, type Place } from "./live.js";
import type { Hooks } from "./types.js";

/** What `useSearch` gives. */
export interface SearchResults {
  /** The actions, best first, and after them the records that have come so far. */
  readonly rows: readonly ActionRow[];
  /** Whether more records may yet come for this query. */
  readonly searching: boolean;
}

/** What `createSearchHooks` gives. */
export interface SearchHooks<Types extends ManifestTypes> {
  /**
   * The rows of a command palette, kept current: those of `searchActions`, and for a query that is not empty those of
   * `searchRecords`. Records are asked for when the query changes. The rows are ranked already, so switch your list's own filter off.
   */
  readonly useSearch: (query: string, options?: SearchOptions<Types>) => SearchResults;
}

const NO_RECORDS: SearchResults = { rows: [], searching: false };
const AWAITED: SearchResults = { rows: [], searching: true };

function useRecords(place: Place, query: string, options: SearchOptions): SearchResults {
  const latest = useCommitted(options);
  // The options may be new objects at each render, and each answer causes one, so they must not ask again.
  const question = useMemo(() => ({ place, query }), [place, query]);
  const [answer, setAnswer] = useState<SearchResults & { readonly question: object }>();

  useEffect(() => {
    if (!question.query.trim()) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const { filter, platform = platformAt(question.place) } = latest.current;
    const onRows = (rows: ActionRow[], searching = true): void => {
      if (!signal.aborted) setAnswer({ question, rows, searching });
    };
    const where = { ...whereAt(question.place, latest.current), filter, platform, signal, onRows };
    void searchRecords(question.place.store.session, question.query, where).then((rows) =>
      onRows(rows, false),
    );
    return () => controller.abort();
  }, [question, latest]);

  return answer?.question === question ? answer : query.trim() ? AWAITED : NO_RECORDS;
}

/**
 * Makes the hook for a command palette of your own, from what `createHooks` gave.
 *
 * @example
 * export const { useSearch } = createSearchHooks(hooks);
 */
export function createSearchHooks<Types extends ManifestTypes>(hooks: Hooks<Types>): SearchHooks<Types> {
  const usePlace = placeFinderOf(hooks, "createSearchHooks");
  return {
    useSearch(query, options = {}) {
      const place = usePlace("useSearch");
      const { recent, filter, platform } = options;
      const actions = useLive(place, (from) =>
        searchActions(from, query, {
          ...whereAt(place, options),
          recent,
          filter,
          platform: platform ?? platformAt(place),
        }),
      );
      const records = useRecords(place, query, options);
      return useMemo(() => {
        // A menu or a key may name a record too.
        const listed = new Set(actions.map(({ identifier }) => identifier));
        const rows = [...actions, ...records.rows.filter(({ identifier }) => !listed.has(identifier))];
        return { rows, searching: records.searching };
      }, [actions, records]);
    },
  };
}
