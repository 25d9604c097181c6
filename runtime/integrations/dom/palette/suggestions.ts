import { sayCount } from "../../../ground/messages/language.js";
import { PALETTE } from "../../../ground/messages/palette.js";
import type { Words } from "./words.js";

/** Gives `undefined` if the app's function failed. */
export type Asker<Choice> = (query: string, signal: AbortSignal) => Promise<readonly Choice[] | undefined>;

export interface Suggestions<Choice> {
  readonly state: "loading" | "ready" | "failed";
  /** The latest answer, which stays while the next is awaited. */
  readonly choices: readonly Choice[];
  /** The query that it answered. */
  readonly answered: string | undefined;
  readonly ask: (query: string) => void;
  readonly cancel: () => void;
}

export function statusOf(words: Words, state: Suggestions<unknown>["state"], count: number): string {
  if (state !== "ready") return words.text(state === "loading" ? "searching" : "choicesFailed");
  return count ? sayCount(words.language, PALETTE, "choices", count) : words.text("noChoices");
}

/** Has one question open at most, so that a slow answer never replaces a newer one. */
export function createSuggestions<Choice>(asker: Asker<Choice>, onAnswer: () => void): Suggestions<Choice> {
  let answer: readonly Choice[] | undefined = [];
  let answered: string | undefined;
  let pending: { readonly query: string; readonly controller: AbortController } | undefined;

  function cancel(): void {
    pending?.controller.abort();
    pending = undefined;
  }

  async function ask(query: string): Promise<void> {
    if (pending?.query === query) return;
    cancel();
    const controller = new AbortController();
    pending = { query, controller };
    const choices = await asker(query, controller.signal);
    if (controller.signal.aborted) return;
    pending = undefined;
    answer = choices;
    answered = query;
    onAnswer();
  }

  return {
    get state() {
      return pending ? "loading" : answer ? "ready" : "failed";
    },
    get choices() {
      return answer ?? [];
    },
    get answered() {
      return answered;
    },
    ask: (query) => void ask(query),
    cancel,
  };
}
