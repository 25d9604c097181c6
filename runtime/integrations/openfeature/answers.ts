import type { Details } from "./client.js";

export type Answer = boolean | "not-boolean" | undefined;

/** A failed evaluation gives the fallback, which must not pass for "off". */
export function answerOf({ value, errorCode }: Details): Answer {
  if (errorCode) return errorCode === "TYPE_MISMATCH" ? "not-boolean" : undefined;
  // The SDKs leave this check to providers, and some skip it.
  return typeof value === "boolean" ? value : "not-boolean";
}

/** What a source's `get` gives. An app takes a throw for unknown, and logs it once. */
export function flagValue(key: string, answer: Answer): boolean | undefined {
  if (answer !== "not-boolean") return answer;
  throw new TypeError(`The OpenFeature flag ${key} is not a boolean flag, so it cannot open a gate`);
}
