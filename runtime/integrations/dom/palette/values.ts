// The second list: the values of the one field that a command lacks.

import type { ActionForm } from "../../ui/index.js";
import type { Listing } from "./finder.js";
import type { Inquiry } from "./inquiry.js";
import { createSuggestions, statusOf } from "./suggestions.js";
import type { Words } from "./words.js";

export function listValues(
  { model, takeFailure }: Inquiry,
  list: NonNullable<ActionForm["list"]>,
  words: Words,
  onAnswer: () => void,
): Listing {
  const suggestions = createSuggestions(async (text, signal) => {
    const rows = await list.search(text, signal);
    return takeFailure(list.field) ? undefined : rows;
  }, onAnswer);
  const field = model.fields.find(({ name }) => name === list.field);
  let query = "";

  return {
    heading() {
      const { title, fields } = model.reworded();
      return [title, words.relabel(fields.find(({ name }) => name === list.field)?.title ?? "")];
    },
    search: (next) => suggestions.ask((query = next)),
    update(isNewLanguage) {
      // Choices are not asked for at every update, since asking may itself make the app refresh.
      if (isNewLanguage || !field?.choices) suggestions.ask(query);
      return false;
    },
    results() {
      const { choices, state } = suggestions;
      const lines = choices.map((row, index) => ({
        ...row,
        title: words.relabel(row.title),
        // The keys of one query are not those of the next, so that Enter never picks from an earlier answer.
        key: `${index} ${suggestions.answered}`,
        optionalInput: model.fields.length > 1,
      }));
      const current = query
        ? 0
        : choices.findIndex(({ value, checked }) => checked ?? value === field?.initial);
      const status = statusOf(words, state, lines.length);
      return {
        lines,
        first: suggestions.answered === query ? Math.max(current, 0) : -1,
        count: status,
        empty: status,
      };
    },
    stop: suggestions.cancel,
  };
}
