// The one exchange between a caller and a server. Pages outlive releases, so version 1 is answered for ever.

import type { ActionError, Outcome } from "../outcomes/outcome.js";
import { isMembers } from "../shapes/objects.js";

export const VERSION = 1;

/** What a caller sends to have a remote action performed. It is plain JSON. */
export interface RemoteRequest {
  /** The version of this format, by which a newer server understands an older page. */
  readonly version: 1;
  /** The action's id. */
  readonly action: string;
  /** The input with its declared defaults, before any schema has been applied. */
  readonly input?: unknown;
  /** Where the call came from, such as `ui` or `tool`. */
  readonly source: string;
}

/** What a server says of a request: an outcome as plain JSON, without any cause. */
export type RemoteReply = {
  /** The version of this format. */
  readonly version: 1;
} & (
  | {
      /** Whether the action succeeded on the server. */
      readonly ok: true;
      /** The result, cut to what the action's `output` declares. */
      readonly value?: unknown;
    }
  | {
      /** Whether the action succeeded on the server. */
      readonly ok: false;
      /** Why the call was refused or failed. */
      readonly error: {
        /** The code that the caller's outcome will have. */
        readonly code: ActionError["code"];
        /** Describes the error, without anything that the handler threw. */
        readonly message: string;
      };
    }
);

/** Every error code, with the list that its error has beside the message, if any. */
const LISTS: Readonly<Record<ActionError["code"], "issues" | "reasons" | undefined>> = {
  "unknown-action": undefined,
  "invalid-identifier": undefined,
  "not-confirmed": undefined,
  "no-presenter": undefined,
  "no-route": undefined,
  "invalid-url": undefined,
  busy: undefined,
  aborted: undefined,
  failed: undefined,
  "invalid-input": "issues",
  unavailable: "reasons",
  inactive: "reasons",
};

const isItemOf = (list: "issues" | "reasons", item: unknown): boolean =>
  isMembers(item) &&
  (list === "issues"
    ? Array.isArray(item.path) && typeof item.message === "string"
    : typeof item.kind === "string");

/** The outcome that a reply stands for, or nothing if it is not a reply. */
export function outcomeOf(reply: unknown): Outcome | undefined {
  if (!isMembers(reply) || reply.version !== VERSION) return undefined;
  if (reply.ok === true) return { ok: true, value: reply.value };
  if (reply.ok !== false || !isMembers(reply.error)) return undefined;
  const { code, message, declared } = reply.error;
  if (typeof code !== "string" || typeof message !== "string") return undefined;
  // A code that this page does not know is still a failure.
  if (code === "failed" || !Object.hasOwn(LISTS, code))
    return {
      ok: false,
      error: { code: "failed", message, cause: undefined, ...(typeof declared === "string" && { declared }) },
    };
  const list = LISTS[code as ActionError["code"]];
  const items = list && reply.error[list];
  if (list && !(Array.isArray(items) && items.every((item) => isItemOf(list, item)))) return undefined;
  return { ok: false, error: { code, message, ...(list && { [list]: items }) } as ActionError };
}
