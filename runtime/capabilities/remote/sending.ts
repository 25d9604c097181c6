// The caller's side of a remote action. Every stage has run by now, and a request takes the place of the handler.

import { listenForAbort } from "../../core/ending.js";
import { isHandled } from "../../core/plans.js";
import { slotsOf } from "../../core/runs.js";
import type { HandOver, Host, PlannedRun } from "../../core/state.js";
import { textOf } from "../../core/texts.js";
import { failure, SetupError, type Outcome } from "../../ground/outcomes/outcome.js";
import type { StateReason } from "../../ground/outcomes/reasons.js";
import { outcomeOf, VERSION, type RemoteRequest } from "../../ground/remote/exchange.js";
import { jsonFaultOf } from "../../ground/remote/json.js";
import { explainMisfit, fitOutput, misfitMessageOf } from "../../ground/shapes/fit.js";
import type { Remote, RemoteOptions } from "./options.js";

function requestOf(run: PlannedRun): RemoteRequest {
  const input = run.passedOn;
  const fault = jsonFaultOf(input, "input");
  if (fault) throw new SetupError(`it is remote, and ${fault}`);
  // An undo has the source of its step, but the server must confirm what it performs as for whoever asked.
  const request = { version: VERSION, action: run.plan.id, input, source: run.askedBy ?? run.source };
  // A copy, so that a transport in the same process shares nothing with the server, and behaves as any other.
  return JSON.parse(JSON.stringify(request)) as RemoteRequest;
}

/** A server seldom knows the user's language, so a reason that it gives in the manifest's words is translated here. */
function translated({ session, plan }: PlannedRun, reason: StateReason): StateReason {
  const owners = [
    ...plan.features.map((feature) => [`feature:${feature.id}`, feature] as const),
    [plan.id, plan.action] as const,
  ];
  for (const [owner, said] of owners) {
    const [key, text] = reason.access ? ["access", said.access?.reason] : ["reason", said.reason];
    if (text && text === reason.message)
      return { ...reason, message: textOf(session.host, `${owner}.${key}`, text) };
  }
  return reason;
}

/** A newer server may give more than this page declares, which is dropped, or something else, which its code must not get. */
function resultOf(run: PlannedRun, value: unknown): Outcome {
  const { id, output, gives = output } = run.plan.action;
  if (!gives) return { ok: true, value: undefined };
  const { registry, report, slots } = run.session.host;
  run.published = gives;
  for (let outer = run.parent; outer?.plan?.delegate; outer = outer.parent) outer.published = gives;
  const found = fitOutput(gives, value, registry.types, (open) => open, gives);
  if (!("path" in found)) return { ok: true, value: found.value };
  // The path may hold a key of a sensitive record.
  slots.masking?.learnOutput(run, value);
  const cause = new TypeError(`${explainMisfit(found)}. The server may be newer than this page.`);
  report(cause, run, misfitMessageOf(id));
  return failure("failed", misfitMessageOf(id), { cause });
}

function received(run: PlannedRun, reply: unknown): Outcome {
  const outcome = outcomeOf(reply);
  if (!outcome) throw new TypeError("What came back is not a reply from answer or serveRequest");
  if (outcome.ok) return resultOf(run, outcome.value);
  const { error } = outcome;
  if (error.declared !== undefined) slotsOf(run).declaredErrors?.adopt(run, error);
  if (error.code !== "inactive") return outcome;
  return { ok: false, error: { ...error, reasons: error.reasons.map((reason) => translated(run, reason)) } };
}

function unanswered(run: PlannedRun, cause: unknown): Outcome {
  const message = `${run.plan.id} got no reply from the server`;
  if (!run.aborted) run.session.host.report(cause, run, message);
  const status = (cause as { status?: unknown } | undefined)?.status;
  return failure("failed", message, { cause, noReply: typeof status === "number" ? { status } : {} });
}

function sendingBy(remote: Remote): HandOver {
  return (run, onComplete) => {
    const request = requestOf(run);
    listenForAbort(run);
    const { signal } = (run.controller ??= new AbortController());
    // A transport that ignores its signal must not hold the call's queue for ever.
    const aborted = new Promise((_, reject) => signal.addEventListener("abort", reject));
    const replied = new Promise((resolve) => resolve(remote(request, signal)));
    void Promise.race([replied, aborted])
      .then((reply) => received(run, reply))
      .catch((cause: unknown) => unanswered(run, cause))
      .then(onComplete);
  };
}

const lackingRemote: HandOver = () => {
  throw new SetupError(
    'it is remote, so createApp needs a way to the server, such as remote: fetchRemote("/actions")',
  );
};

/** Gives behaviour to `remote`. An app without the option, such as a server, performs those actions itself. */
export function remoteActions(host: Host): void {
  const { remote }: Host["options"] & RemoteOptions = host.options;
  const send = remote && sendingBy(remote);
  host.slots.senderOf = (plan) => send ?? (isHandled(plan) ? undefined : lackingRemote);
}
