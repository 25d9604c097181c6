// The server's side of the exchange. It takes the action, the input and the source from a request, and nothing else.

import { manifestOf } from "../../access/manifest.js";
import { performRequested, type Performed } from "../../access/requests.js";
import type { Signal } from "../../access/types.js";
import { quietly } from "../../ground/callbacks.js";
import { VERSION, type RemoteReply, type RemoteRequest } from "../../ground/remote/exchange.js";
import { jsonFaultOf } from "../../ground/remote/json.js";
import { explainMisfit, fitOutput, misfitMessageOf } from "../../ground/shapes/fit.js";
import { getMember, isMembers } from "../../ground/shapes/objects.js";
import type { ActionError, AnySession, Binding, Source } from "../../index.js";

/** The options of `answer`. */
export interface AnswerOptions {
  /** Aborts the handler's `signal`, as when the caller has gone. */
  readonly signal?: Signal | undefined;
}

const SOURCES: readonly unknown[] = ["app", "ui", "key", "url", "tool", "activity"] satisfies Source[];

export const failed = (message: string): RemoteReply => ({
  version: VERSION,
  ok: false,
  error: { code: "failed", message },
});

/** Says why something is not a request. It quotes none of it. */
export function faultOfRequest(request: unknown): string | undefined {
  if (!isMembers(request)) return "The request is not an object";
  if (request.version !== VERSION)
    return `The request is not of version ${VERSION}, which this server answers`;
  if (typeof request.action !== "string") return "The request names no action";
  if (!SOURCES.includes(request.source)) return "The request has no known source";
  // A getter may throw, if the request did not come as text.
  const isJson = quietly(() => !jsonFaultOf(request.input, "input"));
  return isJson ? undefined : "The request's input is not plain JSON, or nests too deeply";
}

function refusalOf(error: ActionError, { id }: Binding): RemoteReply {
  if (error.code === "failed" && error.declared === undefined) return failed(`${id} failed`);
  // A cause is left behind here, and a member that is undefined does not survive every transport.
  const plain = JSON.parse(JSON.stringify({ ...error, cause: undefined })) as ActionError;
  return { version: VERSION, ok: false, error: plain };
}

function replyOf(
  session: AnySession,
  action: Binding,
  { outcome, published, report }: Performed,
): RemoteReply {
  if (!outcome.ok) return refusalOf(outcome.error, action);
  const shape = action.output ?? action.gives;
  if (!shape) return { version: VERSION, ok: true };
  try {
    const found = fitOutput(shape, outcome.value, manifestOf(session).types, (value) => value, published);
    if ("path" in found) throw new TypeError(explainMisfit(found));
    const fault = jsonFaultOf(found.value, "output");
    if (fault) throw new TypeError(fault);
    return { version: VERSION, ok: true, ...(found.value !== undefined && { value: found.value }) };
  } catch (cause) {
    const message = misfitMessageOf(action.id);
    report(cause, message);
    return failed(message);
  }
}

/** Answers a request in which `faultOfRequest` has found nothing. */
export async function answerChecked(
  session: AnySession,
  request: RemoteRequest,
  signal?: Signal,
): Promise<RemoteReply> {
  const { actions, aliases } = manifestOf(session);
  // An alias keeps an old page working. Unlike an identifier, the name can carry no arguments or prefix.
  const action = getMember(actions, getMember(aliases, request.action) ?? request.action);
  if (!action?.remote)
    return {
      version: VERSION,
      ok: false,
      error: { code: "unknown-action", message: "The server has no such remote action" },
    };
  return replyOf(session, action, await performRequested(session, action, request, signal));
}

/**
 * Performs a request from a caller's `remote` with this session's own gates and context, and gives the reply to send
 * back. Both are plain JSON, so any transport can carry them. It never rejects for a bad request or a failed handler.
 *
 * @example
 * ipcMain.handle("actions", (_event, request) => answer(server, request));
 */
export async function answer(
  session: AnySession,
  request: unknown,
  options: AnswerOptions = {},
): Promise<RemoteReply> {
  const fault = faultOfRequest(request);
  return fault ? failed(fault) : answerChecked(session, request as RemoteRequest, options.signal);
}
