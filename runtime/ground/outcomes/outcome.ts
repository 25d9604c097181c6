import type { GateReason, StateReason } from "./reasons.js";

export type IssueCode =
  | "required"
  | "unknownField"
  | "string"
  | "number"
  | "integer"
  | "boolean"
  | "null"
  | "object"
  | "list"
  | "enum"
  | "union"
  | "minimum"
  | "maximum"
  | "minLength"
  | "maxLength"
  | "minItems"
  | "maxItems"
  | "pattern"
  | "format"
  | "uniqueItems"
  | "invalidPart"
  | "ownType"
  | "unreadable";

export interface Issue {
  /** Field names and list indexes, from the top of the input. */
  readonly path: readonly (string | number)[];
  /** Reads on from the field's name. From one of the app's schemas it is that library's own, and may quote the value. */
  readonly message: string;
  /** The rule that was broken. An issue from one of the app's schemas has none. */
  readonly code?: IssueCode;
  /** What the manifest asks for, such as a `limit`. Never the value that was given. */
  readonly values?: { readonly [name: string]: unknown };
}

type PlainCode =
  | "unknown-action"
  | "invalid-identifier"
  | "not-confirmed"
  | "no-presenter"
  | "no-route"
  | "invalid-url"
  | "busy"
  | "aborted";

/** `Declared` is the names under the action's `errors`. */
export type ActionError<Declared extends string = string> = { readonly message: string } & (
  | { readonly code: PlainCode; readonly declared?: undefined }
  | { readonly code: "invalid-input"; readonly issues: readonly Issue[]; readonly declared?: undefined }
  | { readonly code: "unavailable"; readonly reasons: readonly GateReason[]; readonly declared?: undefined }
  | { readonly code: "inactive"; readonly reasons: readonly StateReason[]; readonly declared?: undefined }
  | {
      readonly code: "failed";
      readonly cause: unknown;
      readonly declared?: Declared;
      /**
       * Set when a remote action's call got no reply, so that it is not known whether the action ran. `status` is that of
       * an HTTP response that was not one, such as a proxy's error page or a 401.
       */
      readonly noReply?: { readonly status?: number };
    }
);

export interface Failure<Declared extends string = string> {
  readonly ok: false;
  readonly error: ActionError<Declared>;
}

export type Outcome<Value = unknown, Declared extends string = string> =
  { readonly ok: true; readonly value: Value } | Failure<Declared>;

export function failure<Code extends ActionError["code"]>(
  code: Code,
  message: string,
  details?: Omit<ActionError & { code: Code }, "code" | "message">,
): Failure {
  return { ok: false, error: { code, message, ...details } as ActionError };
}

/** An issue's message if that is ours, and so quotes no value. */
export const safeMessageOf = ({ code, message }: Issue): string => (code ? message : "is not valid");

/** A mistake in how the app is set up. Its message quotes no value, so the outcome may repeat it. */
export class SetupError extends TypeError {}

export function invalidInput(actionId: string, issues: readonly Issue[]): Failure {
  const list = issues.map(
    (issue) => `${issue.path.join(".").slice(0, 200) || "input"} ${safeMessageOf(issue)}`,
  );
  return failure("invalid-input", `Invalid input for ${actionId}: ${list.join("; ")}`, { issues });
}

/** What an interceptor's `next` throws for a declared failure. */
export function declaredError(declared: string, message: string): Error {
  return Object.assign(new Error(message), { name: "DeclaredError", declared });
}
