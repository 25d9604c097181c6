import type { Choice } from "../../../../access/choices.js";

/** Gives `undefined` if the app's function failed. */
export type ChoicesAsker = (query: string, signal: AbortSignal) => Promise<readonly Choice[] | undefined>;

export interface Suggestions {
  readonly state: "loading" | "ready" | "failed";
  /** The latest answer, which stays while the next is awaited. */
  readonly choices: readonly Choice[];
  readonly ask: (query: string) => void;
  readonly cancel: () => void;
}

/** Has one question open at most, so that a slow answer never replaces a newer one. */
export function createSuggestions(asker: ChoicesAsker, onAnswer: () => void): Suggestions {
  let answer: readonly Choice[] | undefined = [];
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
    onAnswer();
  }

  return {
    get state() {
      return pending ? "loading" : answer ? "ready" : "failed";
    },
    get choices() {
      return answer ?? [];
    },
    ask: (query) => void ask(query),
    cancel,
  };
}
