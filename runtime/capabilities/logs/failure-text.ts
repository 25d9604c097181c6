import type { Run } from "../../core/state.js";
import type { ActionError } from "../../ground/outcomes/outcome.js";
import { isMembers } from "../../ground/shapes/objects.js";
import { asCause, record } from "./recorder.js";

/** What may be recorded of something thrown. */
export interface Thrown {
  readonly name?: string;
  readonly message: string;
  readonly stack?: string;
}

/** Reads a masked copy, never the thrown value itself. */
export function thrownIn(run: Run, cause: unknown): Thrown {
  const { cause: copy } = record(run.session.host, asCause(cause), run) as { cause?: unknown };
  if (!isMembers(copy) || typeof copy.message !== "string") {
    return { message: typeof copy === "object" ? JSON.stringify(copy) : String(copy as string) };
  }
  const { name, message, stack } = copy;
  return { message, ...(typeof name === "string" && { name }), ...(typeof stack === "string" && { stack }) };
}

/** An error's message and what its handler threw, without the input's secrets. */
export function failureText(run: Run, error: ActionError): string {
  const text = String(record(run.session.host, error.message, run));
  if (error.code !== "failed" || error.declared !== undefined) return text;
  const { name, message } = thrownIn(run, error.cause);
  return [text, name, message].filter(Boolean).join(": ");
}
