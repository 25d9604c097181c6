import type { Issue } from "../outcomes/outcome.js";
import type { Format, Scalar } from "../shapes/shape.js";
import { decimalMarkOf, join, say, sayCount, type Language } from "./language.js";

/** Each reads on from the name of a field. */
export const ISSUES = {
  subject: "issue",
  english: {
    required: "is required",
    unknownField: "is not a known field",
    string: "must be text",
    number: "must be a number",
    integer: "must be a whole number",
    boolean: "must be yes or no",
    null: "must be empty",
    object: "must be an object",
    list: "must be a list",
    enum: "must be {allowed}",
    minimum: "must be at least {limit}",
    maximum: "must be at most {limit}",
    "minLength.one": "must be at least {count} character long",
    "minLength.other": "must be at least {count} characters long",
    "maxLength.one": "must be at most {count} character long",
    "maxLength.other": "must be at most {count} characters long",
    "minItems.one": "must have at least {count} item",
    "minItems.other": "must have at least {count} items",
    "maxItems.one": "must have at most {count} item",
    "maxItems.other": "must have at most {count} items",
    pattern: "is not in the right form",
    date: "must be a date",
    "date-time": "must be a date and a time",
    email: "must be an email address",
    uri: "must be a full address, such as https://example.com",
    uuid: "must be a UUID",
    uniqueItems: "must not repeat an item",
    invalidPart: "has an invalid part",
    ownType: "cannot be given here",
    unreadable: "cannot be read",
    unclearNumber: "could be {whole} or {fraction}: write one of these",
  },
} as const;

/** An issue as a person would have it. One without a code is the app's own, and stays as it is. */
export function wordIssue(
  language: Language,
  { code, values = {}, message }: Issue,
  labels?: ReadonlyMap<Scalar, string>,
): string {
  switch (code) {
    case undefined:
      return message;
    case "enum": {
      const allowed = (values.allowed as readonly Scalar[]).map((value) =>
        JSON.stringify(labels?.get(value) ?? value),
      );
      return say(language, ISSUES, code, { allowed: join(language, "or", allowed) });
    }
    case "union":
      return join(language, "or", [
        ...new Set((values.issues as readonly Issue[]).map((each) => wordIssue(language, each, labels))),
      ]);
    case "minimum":
    case "maximum": {
      const mark = decimalMarkOf(language.locale?.() ?? "en");
      return say(language, ISSUES, code, { limit: String(values.limit).replace(".", mark) });
    }
    case "minLength":
    case "maxLength":
    case "minItems":
    case "maxItems":
      return sayCount(language, ISSUES, code, values.limit as number);
    case "format":
      return say(language, ISSUES, values.format as Format);
    default:
      return say(language, ISSUES, code);
  }
}
