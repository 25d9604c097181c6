import type { Place } from "../../schema/model/places.js";

/** The steps that every question gets, so that a hard one does not leave the easy ones unanswered. */
const ALLOWANCE = 1_000;

/** Further steps that all questions share. Spending them all takes a second or two. */
export const RESERVE = 2_000_000;

/** Counts steps, and ends the question in hand when there are none left. */
export type Spend = (steps?: number) => void;

/** Asks a question about the subject. One that runs out of steps is recorded as breaking. */
export type Decide = (subject: string, place: Place, question: () => void) => void;

export interface Budget {
  readonly spend: Spend;
  /** Gives nothing if the question ran out of steps. */
  readonly attempt: <Answer>(question: () => Answer) => { readonly answer: Answer } | undefined;
}

const EXHAUSTED = new Error("The question ran out of steps");

export function createBudget(): Budget {
  let reserve = RESERVE;
  let left = 0;
  return {
    spend(steps = 1) {
      if ((left -= steps) < 0) throw EXHAUSTED;
    },
    attempt(question) {
      left = reserve + ALLOWANCE;
      try {
        return { answer: question() };
      } catch (error) {
        if (error !== EXHAUSTED) throw error;
        return undefined;
      } finally {
        reserve = Math.max(0, Math.min(reserve, left));
      }
    },
  };
}
