import type { GateReason, StateReason } from "./reasons.js";

export interface Issue {
  /** Field names and list indexes, from the top of the input. */
  readonly path: readonly (string | number)[];
  readonly message: string;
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

export type ActionError = { readonly message: string } & (
  | { readonly code: PlainCode }
  | { readonly code: "invalid-input"; readonly issues: readonly Issue[] }
  | { readonly code: "unavailable"; readonly reasons: readonly GateReason[] }
  | { readonly code: "inactive"; readonly reasons: readonly StateReason[] }
  | { readonly code: "failed"; readonly cause: unknown }
);

export interface Failure {
  readonly ok: false;
  readonly error: ActionError;
}

export type Outcome<Value = unknown> = { readonly ok: true; readonly value: Value } | Failure;

export function failure<Code extends ActionError["code"]>(
  code: Code,
  message: string,
  details?: Omit<ActionError & { code: Code }, "code" | "message">,
): Failure {
  return { ok: false, error: { code, message, ...details } as ActionError };
}

export function invalidInput(actionId: string, issues: readonly Issue[]): Failure {
  const list = issues.map((issue) => `${issue.path.join(".").slice(0, 200) || "input"} ${issue.message}`);
  return failure("invalid-input", `Invalid input for ${actionId}: ${list.join("; ")}`, { issues });
}
