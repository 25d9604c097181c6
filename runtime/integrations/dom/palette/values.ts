// The second list: the values of the one field that a command lacks.

import type { ActionForm } from "../../ui/index.js";
import type { Listing } from "./finder.js";
import type { Inquiry } from "./inquiry.js";
import { createSuggestions, statusOf } from "./suggestions.js";
import type { Words } from "./words.js";

interface ValueSetting {
  readonly words: Words;
  readonly leadsBack: boolean;
  /** Told that the lines have changed. */
  readonly onAnswer: () => void;
}

export function listValues(
  { model, takeFailure }: Inquiry,
  list: NonNullable<ActionForm["list"]>,
  { words, leadsBack, onAnswer }: ValueSetting,
): Listing {
  const suggestions = createSuggestions(async (text, signal) => {
    const rows = await list.search(text, signal);
    return takeFailure(list.field) ? undefined : rows;
  }, drawAnswer);
  const field = model.fields.find(({ name }) => name === list.field);
  let query = "";
  let drawn: string | undefined;

  /** Listed values are asked for at each change of the app, and a row that is drawn again loses a click under way. */
  function drawAnswer(): void {
    const before = drawn;
    drawn = field?.choices ? undefined : JSON.stringify(suggestions.choices);
    if (drawn === undefined || drawn !== before) onAnswer();
  }

  return {
    heading() {
      const { title, fields } = model.reworded();
      return {
        title,
        field: words.relabel(fields.find(({ name }) => name === list.field)?.title ?? ""),
        leadsBack,
      };
    },
    leadsToForm: model.fields.length > 1 || !!field?.choices,
    search(next) {
      query = next;
      drawn = undefined;
      suggestions.ask(query);
    },
    update(isNewLanguage) {
      // Choices are not asked for at every update, since asking may itself make the app refresh.
      if (isNewLanguage) drawn = undefined;
      if (isNewLanguage || !field?.choices) suggestions.ask(query);
      return false;
    },
    results() {
      const { choices, state } = suggestions;
      const lines = choices.map((row, index) => ({
        ...row,
        title: words.relabel(row.title),
        // A value keeps its key when one before it goes. Each answer makes its objects anew, so those go by their place.
        key:
          typeof row.value === "object" && row.value
            ? `${index} ${suggestions.answered}`
            : `${typeof row.value} ${String(row.value)}`,
      }));
      const current = query
        ? 0
        : choices.findIndex(({ value, checked }) => checked ?? value === field?.initial);
      const status = statusOf(words, state, lines.length);
      return {
        lines,
        // Enter must not pick from the answer to an earlier query.
        first: suggestions.answered === query ? Math.max(current, 0) : -1,
        count: status,
        empty: status,
      };
    },
    stop: suggestions.cancel,
  };
}
