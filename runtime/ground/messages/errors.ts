import type { Binding } from "../manifest/binding.js";
import type { ActionError, Issue } from "../outcomes/outcome.js";
import { getMember } from "../shapes/objects.js";
import type { Shape, Table } from "../shapes/shape.js";
import { fieldTextsOf, type FieldTexts } from "./fields.js";
import { wordIssue } from "./issues.js";
import { say, type Language } from "./language.js";
import { wordReasons } from "./reasons.js";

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
    unreachable: "Could not reach the server",
    rejected: "The server refused the request",
    signIn: "Sign in and try again",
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

/** A whole sentence about one field. The issue's path starts inside that field. */
export function wordIssueAt(
  language: Language,
  { title, labels, inner, usesSchema, isWhole }: Omit<FieldTexts, "description">,
  issue: Issue,
): string {
  // A schema's message is a sentence of its own, and does not read on from the field's name. Where the action is not
  // known, only its capital letter tells.
  const isSentence = !issue.code && (usesSchema || /^\p{Lu}/u.test(issue.message));
  if (isSentence && isWhole && !issue.path.length) return issue.message;
  const steps = issue.path.map((step) =>
    typeof step === "number" ? `#${step + 1}` : (inner.get(step) ?? step),
  );
  const field = [title, ...steps].join(" ");
  return say(language, ERRORS, "input", {
    field: isSentence ? `${field}:` : field,
    issue: wordIssue(language, issue, labels),
  });
}

/** For a response that was not a reply. A 5xx is mostly a proxy saying that it could not reach the server either. */
function sentenceFor(status = 0): "signIn" | "rejected" | "unreachable" {
  if (status === 401) return "signIn";
  return status >= 400 && status < 500 ? "rejected" : "unreachable";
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
      return wordReasons(language, error.reasons);
    case "invalid-input": {
      const sentences = error.issues.map((issue) => {
        const field = fieldTextsOf(language, action, issue.path[0]?.toString(), types);
        return wordIssueAt(language, field, { ...issue, path: issue.path.slice(1) });
      });
      return [...new Set(sentences)].join(". ");
    }
    case "failed":
      if (error.noReply) return say(language, ERRORS, sentenceFor(error.noReply.status));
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
