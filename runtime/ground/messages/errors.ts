import type { Binding } from "../manifest/binding.js";
import type { ActionError } from "../outcomes/outcome.js";
import { getMember } from "../shapes/objects.js";
import type { Shape, Table } from "../shapes/shape.js";
import { fieldTextsOf } from "./fields.js";
import { wordIssue } from "./issues.js";
import { say, type Language } from "./language.js";
import { wordReason } from "./reasons.js";

export const ERRORS = {
  subject: "error",
  english: {
    unknown: "There is no such action",
    link: "That link leads nowhere",
    input: "{field} {issue}",
    notConfirmed: "That was not confirmed",
    busy: "That is already running",
    aborted: "That was cancelled",
    failed: "That did not work",
  },
} as const;

/** The message of one of an action's declared errors. */
export function declaredMessageOf(
  language: Language,
  { id, errors }: Binding,
  name: string,
): string | undefined {
  const declared = getMember(errors, name);
  return declared && language.text(`${id}.errors.${name}`, declared.message);
}

/** An error as a person would have it. The action, if it is known, gives its fields their titles. */
export function wordError(
  language: Language,
  error: ActionError,
  action: Binding | undefined,
  types: Table<Shape>,
): string {
  switch (error.code) {
    case "unavailable":
    case "inactive":
      return [...new Set(error.reasons.map((reason) => wordReason(language, reason)))].join(". ");
    case "invalid-input": {
      const sentences = error.issues.map((issue) => {
        const field = fieldTextsOf(language, action, issue.path[0]?.toString(), types).title;
        return say(language, ERRORS, "input", { field, issue: wordIssue(language, issue) });
      });
      return [...new Set(sentences)].join(". ");
    }
    case "failed":
      if (error.declared === undefined) return say(language, ERRORS, "failed");
      return (action && declaredMessageOf(language, action, error.declared)) ?? error.message;
    case "no-presenter":
      return say(language, ERRORS, "failed");
    case "unknown-action":
    case "invalid-identifier":
      return say(language, ERRORS, "unknown");
    case "no-route":
    case "invalid-url":
      return say(language, ERRORS, "link");
    case "not-confirmed":
      return say(language, ERRORS, "notConfirmed");
    case "busy":
    case "aborted":
      return say(language, ERRORS, error.code);
  }
}
