import { logCall, logError } from "../capabilities/logs/call-logs.js";
import { loggingOf } from "../capabilities/logs/app-logging.js";
import { resolve } from "../core/resolver.js";
import type { AnySession } from "../core/session.js";
import type { Host, Slots } from "../core/state.js";
import { registrations } from "../ground/callbacks.js";
import { checkCompiler } from "../ground/check/compile.js";
import type { ManifestTypes, Registry, Tables } from "../ground/manifest/registry.js";
import { createSession } from "./create-session.js";
import type { AppHooks, GivenCall } from "./options.js";
import { RunningCall } from "./running-call.js";
import type { Session, SessionOptions } from "./session.js";

/** The options that generated code passes on, after the compiler has checked them against the manifest. */
export type StartOptions<Types extends ManifestTypes> = AppHooks<Types, GivenCall<Types>> & {
  /** The code that performs each action, by the action's id. */
  readonly handlers: object;
  /** The sources that answer the manifest's constraints. */
  readonly gates?: object;
};

/** Makes an app from a registry. The generated `createApp` calls it, so call that instead. */
export function assembleApp<Types extends ManifestTypes>(
  registry: Registry<Types>,
  options: StartOptions<Types>,
): Session<Types> {
  const tables = { types: {}, ...registry } as Tables;
  const slots: Slots = {};
  const host: Host = {
    registry: tables,
    options,
    plans: new Map(),
    slots,
    compileCheck: checkCompiler(tables.types, slots),
    resolve: (identifier) => resolve(host, identifier),
    claimed: new WeakSet(),
    lastId: 0,
    report: (cause, subject, message) => logError(subject ?? { session }, cause, message),
    callFor: (run) => new RunningCall(run),
    watchers: registrations(),
  };
  const session = (host.app = createSession(host, "main", { gates: options.gates } as SessionOptions));
  if (loggingOf(host).channels.development) host.watchers.add(logCall);
  for (const extend of (tables.extensions ?? []) as readonly ((host: Host) => void)[]) extend(host);
  // Only the compiler knows the manifest's types.
  return session.api as AnySession as Session<Types>;
}
