import type { GateReason, StateReason } from "./reasons.js";

/** The rule that a value broke. A type's name, such as `string`, means that the value was not of that type. */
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

/** One thing that is wrong with a call's input. */
export interface Issue {
  /** Field names and list indexes, from the top of the input. */
  readonly path: readonly (string | number)[];
  /**
   * What is wrong, worded to follow the field's name. From one of the app's schemas it is that library's own text,
   * which may quote the value.
   */
  readonly message: string;
  /** The rule that was broken. An issue from one of the app's schemas has none. */
  readonly code?: IssueCode;
  /** What the manifest asks for, such as a `limit`. Never the value that was given. */
  readonly values?: { readonly [name: string]: unknown };
}

/** The codes of errors that carry nothing but a message. */
type PlainCode =
  | "unknown-action"
  | "invalid-identifier"
  | "not-confirmed"
  | "no-presenter"
  | "no-route"
  | "invalid-url"
  | "busy"
  | "aborted";

/**
 * Why a call did not succeed. Check `code` to learn which other members it has. `Declared` is the names under the
 * action's `errors`.
 */
export type ActionError<Declared extends string = string> = {
  /** Describes the error for developers, and never quotes input values or a cause. For users, call `explain`. */
  readonly message: string;
} & (
  | {
      /**
       * Says why the call ended:
       *
       * - `unknown-action` and `invalid-identifier`: the identifier names nothing, or is malformed.
       * - `no-route` and `invalid-url`: the same for a URL.
       * - `not-confirmed` and `no-presenter`: the app's hook declined, or is missing.
       * - `busy`: the action is running, and has `whileRunning: skip`.
       * - `aborted`: the call's signal aborted.
       */
      readonly code: PlainCode;
      /** The name that the handler gave to `fail`. Only a `failed` error can have one. */
      readonly declared?: undefined;
    }
  | {
      /** With `invalid-input`, the input failed its check, and `issues` says how. */
      readonly code: "invalid-input";
      /** What is wrong with the input, up to 50 things. */
      readonly issues: readonly Issue[];
      /** The name that the handler gave to `fail`. Only a `failed` error can have one. */
      readonly declared?: undefined;
    }
  | {
      /** With `unavailable`, the feature's gate is closed, and `reasons` says why. */
      readonly code: "unavailable";
      /** The constraints that are not met. `explain` turns each into a sentence. */
      readonly reasons: readonly GateReason[];
      /** The name that the handler gave to `fail`. Only a `failed` error can have one. */
      readonly declared?: undefined;
    }
  | {
      /**
       * With `inactive`, the context, an access rule or the handler's `validate` said no, or a late handler is
       * missing.
       */
      readonly code: "inactive";
      /** Why the action cannot run here. `explain` turns each into a sentence. */
      readonly reasons: readonly StateReason[];
      /** The name that the handler gave to `fail`. Only a `failed` error can have one. */
      readonly declared?: undefined;
    }
  | {
      /** With `failed`, a handler, a provider or a hook threw, or the handler called `fail`. */
      readonly code: "failed";
      /** What was thrown. It is not masked, so take care where you show it. */
      readonly cause: unknown;
      /** The name that the handler gave to `fail`. Only a `failed` error can have one. */
      readonly declared?: Declared;
      /**
       * Set when a remote action's call got no reply, so that it is not known whether the action ran. `status` is that of
       * an HTTP response that was not one, such as a proxy's error page or a 401.
       */
      readonly noReply?: {
        /** The HTTP status, if a response came that was not a reply. */
        readonly status?: number;
      };
    }
);

/** The outcome of a call that was refused or that failed. */
export interface Failure<Declared extends string = string> {
  /** The call did not succeed, and `error` says why. */
  readonly ok: false;
  /** Why the call did not succeed. Its `code` tells the kinds apart, and `explain` words it for users. */
  readonly error: ActionError<Declared>;
}

/**
 * How a call ended. Calls give one of these rather than throwing, so check `ok` before you read `value` or `error`.
 *
 * @example
 * const outcome = await app.perform(actions.notes.add, { title: "Tea" });
 * if (outcome.ok) console.log(outcome.value);
 * else if (outcome.error.declared === "duplicate") console.log("You have that note already.");
 * else console.log(explain(app, outcome.error));
 */
export type Outcome<Value = unknown, Declared extends string = string> =
  | {
      /** The call succeeded, and `value` has its result. */
      readonly ok: true;
      /** What the handler returned, awaited if it was a promise. */
      readonly value: Value;
    }
  | Failure<Declared>;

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
